// Where a JSON object that wraps its records, as an API's answer or GeoJSON does, has them.
import { quote, UsageError } from '@fieldcast/project';
import { DataError } from '../../errors';
import { MAX_RECORD_BYTES } from '../../limits';
import type { TextInput } from '../text-format';
import { arraysIn, follow, keysOf, membersOf, type Records } from './outline';
import { afterSpace, CLOSE_ARRAY, OPEN_ARRAY, OPEN_OBJECT, valueEnd } from './syntax';

/** How far an object is read for a better array than the ones that it has shown. */
const SEARCH_BYTES = 1 << 20;
const MOST_LISTED = 5;
/** Without a type, only these are known to hold records and not to be part of one. */
const USUAL_KEYS =
  /^(data|records|results?|rows|items|features|value|hits|entries|edges|content|docs|documents)$/i;
const OPTION = { option: 'recordsKey' };

const pathOf = ({ wrapper, within }: Records) => quote([...wrapper, ...within].join('.'));
const hasValue = (head: Buffer, at: number) =>
  head.length > MAX_RECORD_BYTES || valueEnd(head, at) !== undefined;

const isGeoJson = (head: Buffer, at: number) =>
  membersOf(head, at).some(
    ({ key, start }) =>
      key === 'type' && head.toString('latin1', start, start + 19) === '"FeatureCollection"',
  );

/** Where the records are in the object or array that starts at `at`. Undefined if they are under no key. */
export async function findRecords(
  input: TextInput,
  at: number,
  isArray: boolean,
): Promise<Records | undefined> {
  const { recordsKey } = input.options;
  if (recordsKey === '.') return undefined;
  if (recordsKey !== undefined) return followOption(input, at, recordsKey);
  if (!isArray) return searchObject(input, at);
  const first = afterSpace(await input.peek(() => true), at + 1);
  refuseIfWrapper(input, await input.peek((bytes) => hasValue(bytes, first)), first);
  return undefined;
}

async function followOption(input: TextInput, at: number, path: string): Promise<Records> {
  const head = await input.peek((bytes) => hasValue(bytes, at) || follow(bytes, at, path) !== undefined);
  const found = follow(head, at, path);
  if (found) return found;
  const others = arraysIn(head, at).slice(0, MOST_LISTED).map(pathOf).join(', ') || 'no key';
  throw new UsageError([
    `${input.file} has no records under ${quote(path)}. Check `,
    OPTION,
    `: it has arrays under ${others}.`,
  ]);
}

async function searchObject(input: TextInput, at: number): Promise<Records | undefined> {
  const hasChoice = (head: Buffer) =>
    head.length > SEARCH_BYTES && rank(input, head.subarray(0, SEARCH_BYTES), at).length > 0;
  const seen = await input.peek((bytes) => hasValue(bytes, at) || hasChoice(bytes));
  // However the bytes arrive, the same ones decide.
  const head = hasChoice(seen) ? seen.subarray(0, SEARCH_BYTES) : seen;
  const [best, rival] = rank(input, head, at);
  const end = valueEnd(head, at);
  const hasMore = (bytes: Buffer) => end !== undefined && afterSpace(bytes, end) < bytes.length;
  const isAlone = best && !hasMore(await input.peek((bytes) => end === undefined || hasMore(bytes)));
  if (isAlone && rival?.score === best.score) throw unclear(input, [best, rival].map(pathOf));
  if (isAlone) input.warn([`${input.file}: read the records under ${pathOf(best)}. `, OPTION, ' sets that.']);
  else refuseIfWrapper(input, head, at);
  return isAlone ? best : undefined;
}

/** The arrays whose items look more like records than the object does, the likeliest first. */
function rank({ fit }: TextInput, head: Buffer, at: number): (Records & { score: number })[] {
  const count = (start: number) => fit?.(keysOf(head, start)).isUsed.filter(Boolean).length ?? 0;
  const [keys, arrays] = [keysOf(head, at), arraysIn(head, at)];
  const hasOwnKeys = !isGeoJson(head, at);
  const firstIn = ({ start }: (typeof arrays)[number]) => afterSpace(head, start + 1);
  const filled = arrays.filter((array) => head[firstIn(array)] !== CLOSE_ARRAY);
  const ranked = arrays.flatMap((array) => {
    const [item, isUsual] = [firstIn(array), USUAL_KEYS.test(array.wrapper.at(-1) ?? '')];
    const isLikely = isUsual || keys.length === 1 || valueEnd(head, array.start) === undefined;
    const isPart = fit
      ? fit(array.wrapper.slice(0, 1)).isUsed[0]
      : !isLikely || (hasOwnKeys && keys.some((key) => /^_?id$/i.test(key)));
    if (isPart) return [];
    // An empty list of errors must not pass for the records.
    if (!filled.includes(array))
      return isUsual || filled.length === 0 ? { ...array, score: isUsual ? 0.5 : 0.25 } : [];
    if (!fit) return { ...array, score: 1 };
    const score = count(item);
    const inner = membersOf(head, item).map(({ key, start }) => ({
      ...array,
      within: [key],
      score: count(start),
    }));
    const better = inner.filter((each) => each.score > score && !fit(each.within).isUsed[0]);
    return better.length > 0 ? better : { ...array, score };
  });
  const own = hasOwnKeys ? count(at) : 0;
  return ranked.filter(({ score }) => score > own).sort((one, other) => other.score - one.score);
}

/** Where all fields may be null, an object that only holds the records would pass for one of nulls. */
function refuseIfWrapper(input: TextInput, head: Buffer, at: number): void {
  const hasOwnKeys = !isGeoJson(head, at);
  const members = membersOf(head, at).filter(({ key }) => hasOwnKeys || key === 'features');
  const fit = input.fit?.(members.map(({ key }) => key));
  const holders = members.filter(
    ({ key, start }) =>
      head[start] === OPEN_ARRAY ||
      head[start] === OPEN_OBJECT ||
      // What an API gives when it has failed, or has no records.
      (USUAL_KEYS.test(key) && head.toString('latin1', start, start + 4) === 'null'),
  );
  if (!fit || fit.isUsed.includes(true) || holders.length === 0) return;
  // Otherwise it is a bad record like any other, unless it is too long to be read as one.
  if (fit.lacksRequired && valueEnd(head, at) !== undefined) return;
  throw unclear(
    input,
    holders.slice(0, MOST_LISTED).map(({ key }) => quote(key)),
  );
}

function unclear({ file }: TextInput, paths: readonly string[]): DataError {
  const reason = [
    `the first object does not look like a record, and it is unclear whether they are under ${paths.join(' or ')}. Name the key with `,
    OPTION,
    ', or "." if it is a record. A file may have only one array of records.',
  ];
  return new DataError({ file, line: 1, code: 'missing-header', reason });
}
