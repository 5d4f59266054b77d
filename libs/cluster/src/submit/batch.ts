import { type Failed, type Runner } from '@fieldcast/batch';
import { describeSetup } from '../setup';
import { Cluster } from './cluster';
import { follow, send } from './merge-on-worker';
import { Submission, type SubmitOptions } from './submission';

/** Runs a batch's conversions on the workers. All are sent at once, so they finish without the submitter. */
export const runOnCluster =
  (options: SubmitOptions): Runner =>
  (project, conversions, observer) =>
    Cluster.use(options, async (cluster) => {
      const run = { cluster, project, observer, options, setup: describeSetup(project) };
      async function finish(submission: Submission, sent: boolean | Failed): Promise<void> {
        const outcome =
          typeof sent === 'boolean' ? await follow(submission, sent).catch(submission.fail) : sent;
        observer.settle(submission.conversion, outcome);
        await submission.close(outcome);
      }

      const finishing: Promise<void>[] = [];
      for (const conversion of conversions) {
        const submission = new Submission(run, conversion, 'batch');
        const sending = submission.open().then(() => send(submission));
        const finished = finish(submission, await sending.catch(submission.fail));
        // Its error is raised below.
        finished.catch(() => {});
        finishing.push(finished);
      }
      await Promise.all(finishing);
    });
