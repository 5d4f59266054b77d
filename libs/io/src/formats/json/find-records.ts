// Where a JSON object that wraps an array of records, as an API's answer or GeoJSON does, has that array.
import { quote, UsageError } from '@fieldcast/project';
import { QUOTE } from '../../bytes';
import { DataError } from '../../errors';
import { MAX_RECORD_BYTES } from '../../limits';
import type { TextInput } from '../text-format';
import { afterSpace, CLOSE_ARRAY, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, valueEnd } from './syntax';

/** How far an object is read for a better array than the ones that it has shown. */
const SEARCH_BYTES = 1 << 20;
const MOST_DEPTH = 3;
/** Without a type, only these are known to hold records and not to be part of one. */
const USUAL_KEYS =
  /^(data|records|results?|rows|items|features|value|hits|entries|edges|content|docs|documents)$/i;
const OPTION = { option: 'recordsKey' };

interface Member {
  readonly key: string;
  /** Where its value starts. */
  readonly start: number;
}

export interface Records {
  readonly wrapper: readonly string[];
  readonly within: readonly string[];
  /** Of the array. */
  readonly start: number;
}

/** The members of the object at `at`, as far as the bytes have them. */
function membersOf(bytes: Buffer, at: number): Member[] {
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
function arraysIn(bytes: Buffer, at: number, path: readonly string[] = []): Records[] {
  return membersOf(bytes, at).flatMap(({ key, start }) => {
    const wrapper = [...path, key];
    if (bytes[start] !== OPEN_ARRAY)
      return wrapper.length < MOST_DEPTH ? arraysIn(bytes, start, wrapper) : [];
    const item = bytes[afterSpace(bytes, start + 1)];
    return item === OPEN_OBJECT || item === CLOSE_ARRAY ? { wrapper, within: [], start } : [];
  });
}

const pathOf = ({ wrapper, within }: Records) => quote([...wrapper, ...within].join('.'));

/** Follows the option's keys to an array. Any that are left lead from each item to its record. */
function follow(bytes: Buffer, at: number, path: string, wrapper: string[] = []): Records | undefined {
  if (bytes[at] === OPEN_ARRAY) return { wrapper, within: path ? path.split('.') : [], start: at };
  const member = membersOf(bytes, at).find(({ key }) => `${path}.`.startsWith(`${key}.`));
  return member && follow(bytes, member.start, path.slice(member.key.length + 1), [...wrapper, member.key]);
}

/** The array of records in the object that starts at `at`. Undefined if the object is a record itself. */
export async function findRecords(input: TextInput, at: number): Promise<Records | undefined> {
  const { recordsKey } = input.options;
  if (recordsKey === '.') return undefined;
  const isAll = (head: Buffer) => head.length > MAX_RECORD_BYTES || valueEnd(head, at) !== undefined;
  if (recordsKey !== undefined) {
    const head = await input.peek((bytes) => isAll(bytes) || follow(bytes, at, recordsKey) !== undefined);
    const found = follow(head, at, recordsKey);
    if (found) return found;
    const others = arraysIn(head, at).map(pathOf).join(', ') || 'none';
    throw new UsageError([
      `${input.file} has no array under ${quote(recordsKey)}. Check `,
      OPTION,
      `: it has ${others}.`,
    ]);
  }
  const hasChoice = (head: Buffer) =>
    head.length > SEARCH_BYTES && rank(input, head.subarray(0, SEARCH_BYTES), at).length > 0;
  const seen = await input.peek((bytes) => isAll(bytes) || hasChoice(bytes));
  // However the bytes arrive, the same ones decide.
  const head = hasChoice(seen) ? seen.subarray(0, SEARCH_BYTES) : seen;
  const [best, rival] = rank(input, head, at);
  const end = valueEnd(head, at);
  const hasMore = (bytes: Buffer) => end !== undefined && afterSpace(bytes, end) < bytes.length;
  if (
    best &&
    best.score !== rival?.score &&
    !hasMore(await input.peek((bytes) => end === undefined || hasMore(bytes)))
  ) {
    input.warn([`${input.file}: read the records under ${pathOf(best)}. `, OPTION, ' sets that.']);
    return best;
  }
  refuseIfNoRecord(input, head, at, rival && best?.score === rival.score && end === undefined);
  return undefined;
}

const keysOf = (head: Buffer, at: number) => membersOf(head, at).map(({ key }) => key);

/** The arrays whose items look more like records than the object does, the likeliest first. */
function rank({ fit }: TextInput, head: Buffer, at: number): (Records & { score: number })[] {
  const count = (start: number) => fit?.(keysOf(head, start)).isUsed.filter(Boolean).length ?? 0;
  const keys = keysOf(head, at);
  const isGeoJson = keys.includes('features') && head.subarray(at, at + 4096).includes('"FeatureCollection"');
  const own = isGeoJson ? 0 : count(at);
  const ranked = arraysIn(head, at).flatMap((array) => {
    const item = afterSpace(head, array.start + 1);
    const [isEmpty, key = ''] = [head[item] === CLOSE_ARRAY, array.wrapper.at(-1)];
    if (!fit) {
      const isLikely = USUAL_KEYS.test(key) || keys.length === 1 || valueEnd(head, array.start) === undefined;
      const isRecord = keys.some((other) => /^_?id$/i.test(other)) && !isGeoJson;
      return isLikely && !isRecord ? { ...array, score: isEmpty ? 0.5 : 1 } : [];
    }
    if (fit(array.wrapper.slice(0, 1)).isUsed[0]) return [];
    if (isEmpty) return { ...array, score: USUAL_KEYS.test(key) ? 0.5 : 0.25 };
    const inner = membersOf(head, item).map(({ key, start }) => ({
      ...array,
      within: [key],
      score: count(start),
    }));
    const score = count(item);
    const better = inner.filter((each) => each.score > score && !fit(each.within).isUsed[0]);
    return better.length > 0 ? better : { ...array, score };
  });
  return ranked.filter(({ score }) => score > own).sort((one, other) => other.score - one.score);
}

/** With nullable fields, a wrapper would pass for one record of nulls. */
function refuseIfNoRecord(
  { fit, file }: TextInput,
  head: Buffer,
  at: number,
  isTied: boolean | undefined,
): void {
  const arrays = arraysIn(head, at);
  const isGeoJson = /^\{\s*"type"\s*:\s*"FeatureCollection"/.test(head.toString('latin1', at, at + 64));
  const { isUsed = [true] } = fit?.(keysOf(head, at).filter((key) => !isGeoJson || key === 'features')) ?? {};
  if (arrays.length === 0 || (isUsed.includes(true) && !isTied)) return;
  const reason = [
    `no key of the outermost object names a field, and it is unclear whether the records are in the array under ${arrays.map(pathOf).join(' or ')}. Name the key with `,
    OPTION,
    '. A file may hold only one such object.',
  ];
  throw new DataError({ file, line: 1, code: 'missing-header', reason });
}
