import { closeSync, openSync, readSync } from 'node:fs';
import { CR } from '../bytes';
import { MAX_RECORD_BYTES } from '../limits';
import type { Format } from '../formats/format';
import type { InputLayout } from '../read/layout';
import type { ByteRange } from '../source/stored-input';
import { splitterOf } from './chunker';

const WINDOW_BYTES = 1 << 20;

/**
 * Cuts a range into parts of about `partBytes` that each start a record. In CSV that takes a pass over the
 * quotes, which native searches make cheap. Where no boundary is found, the rest stays in one part.
 */
export function splitRange(
  whole: ByteRange,
  layout: InputLayout,
  partBytes: number,
  formats?: readonly Format[],
): ByteRange[] {
  const splitter = splitterOf(layout, formats);
  const { path, end } = whole;
  const descriptor = openSync(path, 'r');
  let window = Buffer.allocUnsafe(WINDOW_BYTES);

  function boundaryAfter(recordStart: number, target: number): number {
    for (let start = splitter.hasOneRecordALine ? target : recordStart; start < end;) {
      const length = readSync(descriptor, window, 0, Math.min(window.length, end - start), start);
      const bytes = window.subarray(0, window[length - 1] === CR ? length - 1 : length);
      const step = splitter.boundary?.(bytes, target - start) ?? 0;
      if (step > 0 && start + step > target) return start + step;
      start += step;
      if (step > 0) continue;
      if (length < window.length || window.length > MAX_RECORD_BYTES) break;
      window = Buffer.allocUnsafe(window.length * 2);
    }
    return end;
  }

  try {
    const parts: ByteRange[] = [];
    for (let start = whole.start; start < end;) {
      const next = start + partBytes >= end ? end : boundaryAfter(start, start + partBytes);
      parts.push({ path, start, end: next });
      start = next;
    }
    return parts;
  } finally {
    closeSync(descriptor);
  }
}
