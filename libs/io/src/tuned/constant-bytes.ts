import { Binding, type Code, joinCode, js, literal } from '@fieldcast/core/backend';

interface Chunk {
  readonly offset: number;
  readonly size: 1 | 4 | 8;
  readonly value: number;
}

const ACCESSORS = { 1: js`Uint8`, 4: js`Int32`, 8: js`Float64` };

/**
 * Known bytes as a few machine words; the last may overlap the one before. Eight bytes pass through a float
 * unchanged and compare equal only to themselves, unless they spell NaN or zero.
 */
function chunksOf(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let next = 0; next < bytes.length;) {
    const rest = bytes.length - next;
    const wide = Math.min(next, bytes.length - 8);
    const asFloat = rest > 4 && wide >= 0 ? bytes.readDoubleLE(wide) : 0;
    const offset = Math.min(next, bytes.length - 4);
    let chunk: Chunk = { offset: next, size: 1, value: bytes[next]! };
    if (asFloat) chunk = { offset: wide, size: 8, value: asFloat };
    else if (rest > 1 && offset >= 0) chunk = { offset, size: 4, value: bytes.readInt32LE(offset) };
    chunks.push(chunk);
    next = chunk.offset + chunk.size;
  }
  return chunks;
}

export function plus(position: Code, offset: Code | number): Code {
  return offset === 0 ? position : js`${position} + ${offset}`;
}

/** Whether the input has this text at a position. There must be room for it. */
export function inputHas(text: string, position: Code): Code {
  const tests = chunksOf(Buffer.from(text)).map(({ offset, size, value }) =>
    size === 1
      ? js`input[${plus(position, offset)}] === ${value}`
      : js`inView.get${ACCESSORS[size]}(${plus(position, offset)}, true) === ${literal(value)}`,
  );
  return tests.length === 0 ? js`true` : joinCode(tests, js` && `).binds(Binding.and);
}

/** Statements that write this text to the output. */
export function outputText(text: string): Code {
  const bytes = Buffer.from(text);
  const stores = chunksOf(bytes).map(({ offset, size, value }) =>
    size === 1
      ? js`output[${plus(js`o`, offset)}] = ${value};`
      : js`outView.set${ACCESSORS[size]}(${plus(js`o`, offset)}, ${literal(value)}, true);`,
  );
  return joinCode([...stores, js`o += ${bytes.length};`], js` `);
}
