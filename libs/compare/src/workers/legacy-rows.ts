import { loadPair } from '@fieldcast/project';
import { wordingOf } from '@fieldcast/project/messages';
import { pairOf, targetOf } from '@fieldcast/io/jobs';
import { openInput } from '@fieldcast/io/records';
import { parentPort, workerData } from 'node:worker_threads';
import { FileSide } from '../rows/file-side';
import { legacyTranslator } from '../rows/legacy-translator';
import type { Assignment, FromWorker } from '../rows/threaded-side';

const send = (message: FromWorker, transfer: ArrayBuffer[] = []) =>
  parentPort?.postMessage(message, transfer);

async function readLegacy({ pair, path, options, optionNames, skipped, credit }: Assignment): Promise<void> {
  const type = { ...targetOf(pairOf(await loadPair(pair), pair.from, pair.to)), skipped };
  const input = await openInput(path, options, type);
  const side = new FileSide(input, legacyTranslator(type, input, { usesBytePath: true, optionNames }));
  try {
    for (let batch; (batch = await side.next()); Atomics.sub(credit, 0, 1)) {
      while (Atomics.load(credit, 0) <= 0) Atomics.wait(credit, 0, 0, 100);
      // Copies, since the reader uses its shared buffers again.
      const rows = new Uint8Array(batch.rows);
      const runs = batch.runs.map((run) => (run.raw ? { ...run, raw: new Uint8Array(run.raw) } : run));
      send({ batch: { ...batch, rows: rows as Buffer, runs } }, [rows.buffer]);
    }
    send({ summary: side.summary });
  } finally {
    side.close();
  }
}

readLegacy(workerData as Assignment).catch((error: Error) => {
  send({ failure: { name: error.name, message: error.message, wording: wordingOf(error) } });
});
