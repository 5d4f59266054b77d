// What the start of a JSON document shows of its structure.
import { QUOTE } from '../../bytes';
import { afterSpace, CLOSE_ARRAY, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, valueEnd } from './syntax';

const MOST_DEPTH = 3;

interface Member {
  readonly key: string;
  /** Where its value starts. */
  readonly start: number;
}

/** Where a document has its records: see `JsonLayout`. */
export interface Records {
  readonly wrapper: readonly string[];
  readonly within: readonly string[];
  /** Of the array, if they are in one. */
  readonly start?: number;
}

/** The members of the object at `at`, as far as the bytes have them. */
export function membersOf(bytes: Buffer, at: number): Member[] {
  const members: Member[] = [];
  for (let mark = OPEN_OBJECT; bytes[at] === mark; mark = COMMA) {
    const first = afterSpace(bytes, at + 1);
    const last = (bytes[first] === QUOTE && valueEnd(bytes, first)) || -1;
    const colon = last < 0 ? last : afterSpace(bytes, last);
    if (bytes[colon] !== COLON) break;
    const start = afterSpace(bytes, colon + 1);
    try {
      members.push({ key: JSON.parse(bytes.toString('utf8', first, last)) as string, start });
    } catch {
      break;
    }
    at = afterSpace(bytes, valueEnd(bytes, start) ?? bytes.length);
  }
  return members;
}

/** The arrays in the object at `at` that start with an object, or are empty. */
export function arraysIn(bytes: Buffer, at: number, path: readonly string[] = []): Required<Records>[] {
  return membersOf(bytes, at).flatMap(({ key, start }) => {
    const wrapper = [...path, key];
    if (bytes[start] !== OPEN_ARRAY)
      return wrapper.length < MOST_DEPTH ? arraysIn(bytes, start, wrapper) : [];
    const item = bytes[afterSpace(bytes, start + 1)];
    return item === OPEN_OBJECT || item === CLOSE_ARRAY ? { wrapper, within: [], start } : [];
  });
}

export const keysOf = (bytes: Buffer, at: number): string[] => membersOf(bytes, at).map(({ key }) => key);

/** Follows dotted keys to an array, with any that are left leading from each item to its record; or to an object. */
export function follow(bytes: Buffer, at: number, path: string, wrapper: string[] = []): Records | undefined {
  if (bytes[at] === OPEN_ARRAY) return { wrapper, within: path ? path.split('.') : [], start: at };
  if (path === '') return bytes[at] === OPEN_OBJECT ? { wrapper: [], within: wrapper } : undefined;
  const member = membersOf(bytes, at).find(({ key }) => `${path}.`.startsWith(`${key}.`));
  return member && follow(bytes, member.start, path.slice(member.key.length + 1), [...wrapper, member.key]);
}
