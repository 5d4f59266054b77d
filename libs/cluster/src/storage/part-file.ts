// A part's file is a row of frames: two lengths, that much output, and that much JSON with its report.
// Two zero lengths end it.
import { codeOf, fileError } from '@fieldcast/project';
import { fileSink } from '@fieldcast/io/output';
import type { Report } from '@fieldcast/io/jobs';
import { closeSync, fstatSync, openSync, readSync, rmSync } from 'node:fs';

type Receive = (output: Uint8Array, report: Report) => Promise<void>;

const HEAD_BYTES = 8;

/** A part is not there, or not whole. Converting it again mends that. */
export class MissingPart extends Error {}

function head(outputBytes: number, reportBytes: number): Buffer {
  const bytes = Buffer.alloc(HEAD_BYTES);
  bytes.writeUInt32LE(outputBytes, 0);
  bytes.writeUInt32LE(reportBytes, 4);
  return bytes;
}

/** The file appears whole or not at all, so two workers may write one part at once. */
export async function writePart(path: string, produce: (receive: Receive) => Promise<void>): Promise<void> {
  const sink = fileSink(path);
  try {
    await produce(async (output, report) => {
      const json = Buffer.from(JSON.stringify(report));
      for (const bytes of [head(output.length, json.length), output, json]) await sink.write(bytes);
    });
    await sink.write(head(0, 0));
    await sink.finish();
    await sink.commit();
  } catch (error) {
    sink.abort();
    throw error;
  }
}

/** Reads parts through one buffer. */
export class PartReader {
  #buffer = Buffer.allocUnsafe(HEAD_BYTES);

  async read(path: string, receive: Receive): Promise<void> {
    let descriptor: number;
    try {
      descriptor = openSync(path, 'r');
    } catch (error) {
      throw codeOf(error) === 'ENOENT' ? new MissingPart(path) : fileError('read', path, error);
    }
    try {
      let left = fstatSync(descriptor).size;
      const take = (length: number) => {
        if ((left -= length) < 0) throw new MissingPart(path);
        if (length > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(length * 2);
        for (let at = 0, read; at < length; at += read) {
          read = readSync(descriptor, this.#buffer, at, length - at, null);
          if (read === 0) throw new MissingPart(path);
        }
        return this.#buffer.subarray(0, length);
      };
      for (;;) {
        const lengths = take(HEAD_BYTES);
        const [outputBytes, reportBytes] = [lengths.readUInt32LE(0), lengths.readUInt32LE(4)];
        if (reportBytes === 0) break;
        const frame = take(outputBytes + reportBytes);
        await receive(frame.subarray(0, outputBytes), parseReport(frame.subarray(outputBytes), path));
      }
      // After a power cut, zeros in place of lost data look like an early end.
      if (left > 0) throw new MissingPart(path);
    } catch (error) {
      if (error instanceof MissingPart) rmSync(path, { force: true });
      throw error;
    } finally {
      closeSync(descriptor);
    }
  }
}

function parseReport(bytes: Buffer, path: string): Report {
  try {
    return JSON.parse(bytes.toString()) as Report;
  } catch {
    throw new MissingPart(path);
  }
}
