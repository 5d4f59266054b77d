import { readFileSync } from 'node:fs';
import { isUtf8 } from 'node:buffer';
import { ModelError } from '@fieldcast/core';

export interface Source {
  readonly text: string;
  /** The file is in some code page, so its characters outside ASCII are unknown. */
  readonly unknownEncoding: boolean;
}

export function readSource(path: string): Source {
  const bytes = reading(path, () => readFileSync(path));
  const utf16 = utf16Of(bytes);
  const unknownEncoding = !utf16 && !isUtf8(bytes);
  const text = utf16
    ? new TextDecoder(utf16).decode(bytes)
    : bytes.toString(unknownEncoding ? 'latin1' : 'utf8');
  // Java ignores a closing Ctrl-Z, which DOS editors write.
  const body = text.slice(text.startsWith('\uFEFF') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return { text: body.replace(/\r\n?/g, '\n'), unknownEncoding };
}

export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new ModelError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

// Source starts with an ASCII character, so without a byte-order mark the zero byte tells the order.
function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return undefined;
}
