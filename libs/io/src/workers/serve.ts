// Where every worker thread starts: it answers the calls of a `Thread`.
import { parentPort } from 'node:worker_threads';
import type { Call, Reply } from '../pipeline/thread';

type Exports = Record<string, (task: unknown) => unknown>;

const port = parentPort!;
const send = (reply: Reply) => port.postMessage(reply);

async function answer({ id, file, name, task }: Call & { readonly id: number }): Promise<void> {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    send({ id, result: await (require(file) as Exports)[name]!(task) });
  } catch (error) {
    // A DOMException would arrive as an empty object.
    send({ id, error: error instanceof DOMException ? new Error(error.message) : error });
  }
}

port.on('message', (call: Parameters<typeof answer>[0]) => void answer(call));
