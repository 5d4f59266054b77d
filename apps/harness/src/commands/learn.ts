import {
  interruptible,
  ProgressLine,
  repeated,
  tell,
  wholeNumber,
  withLegacyOptions,
  withReadOptions,
  withSerializerOption,
} from '@fieldcast/command';
import type { LearnOptions } from '@fieldcast/learn';
import type { Command } from 'commander';
import { type CaptureFlags, captureOptions } from './capture-flags';

const FIRST_LOGGED_MS = 2000;

export function addLearn(program: Command): void {
  const command = withSerializerOption(program.command('learn'))
    .description("Learn the legacy system's mapping from an input and its output, and write it as a config.")
    .argument('[input]', 'a file in any format that `fieldcast convert` reads, or - for standard input')
    .option('--legacy <file>', "the legacy system's output for that input, in any format")
    .requiredOption('-o, --output <folder>', 'where to write fieldcast.config.json')
    .option('--from <type>', 'the source type (default: written from the input, as Source)')
    .option('--to <type>', 'the target type (default: written from the legacy file, as Target)')
    .option('--manifest <file>', 'learn every job of a manifest, and the vocabulary that they share')
    .option('--model <path>', "the model (default: the manifest's or the config's)")
    .option('--config <file>', 'the config to start from (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'start from no config')
    .optionsGroup('Matching (each can be repeated):')
    .option('--key <field>', 'match records by this target field (default: one is looked for)', repeated)
    .option('--ignore <field>', 'do not explain this target field', repeated)
    .optionsGroup('Results:')
    .option('--report <file>', 'write a .html, .json or JUnit .xml report; can be repeated', repeated)
    .option('--json', 'print JSON in place of the summary')
    .option('--examples <count>', 'exceptions to keep for each field (default: 10)', wholeNumber(0))
    .option('-q, --quiet', 'show no progress, and no summary of a run that explains everything')
    .optionsGroup('Reading the input:');
  withReadOptions(command).optionsGroup('Reading the legacy file (--null applies to both):');
  withLegacyOptions(command).action(run);
}

async function run(input: string | undefined, flags: CaptureFlags, command: Command): Promise<void> {
  const options = captureOptions(input, flags, command, 'optional') as LearnOptions;
  const { learn } = await import('@fieldcast/learn');
  const { formatJson } = await import('@fieldcast/compare/report');
  const { formatSummary } = await import('@fieldcast/learn/report');
  const progress = new ProgressLine({ quiet: flags.quiet, logs: true });
  let [records, said] = [0, ''];
  const report = await interruptible(progress, () =>
    learn({
      ...options,
      onProgress({ pair, stage, read, done }) {
        records = Math.max(records, read);
        // A log gets a line of figures only twice a minute, so it is told the stages.
        const isLogged = !flags.quiet && !process.stderr.isTTY && progress.elapsed > FIRST_LOGGED_MS;
        if (isLogged && said !== pair + stage) tell(`${Math.floor(done * 100)}%  ${pair}: ${stage}`);
        if (isLogged) said = pair + stage;
        progress.update(records, done);
      },
      onWarning: progress.warn,
    }),
  );
  if (flags.json) process.stdout.write(formatJson(report));
  else if (!flags.quiet || !report.passed) process.stdout.write(formatSummary(report, flags.examples));
  if (!report.passed) process.exitCode = report.pairs.some(({ error }) => error?.kind === 'usage') ? 2 : 1;
}
