import { checkHeader, type Input, type OpenInput, openInput, type Pair, quote } from '@fieldcast/io/internal';
import { UsageError } from '@fieldcast/io/internal';
import { availableParallelism } from 'node:os';
import { addUnknownColumns, findAbsentFields, namesColumn } from './fields/columns';
import { applyIgnores, applyTolerances, keyFields, unknownField } from './fields/criteria';
import { type FieldNode, FieldTree, isSkipped } from './fields/field-tree';
import type { Findings } from './findings/findings';
import { matchByKey } from './match/by-key';
import { matchByPosition } from './match/by-position';
import { KeyReader } from './match/key-reader';
import type { Matching } from './match/matching';
import { RowDiffer } from './match/row-differ';
import type { PairOptions } from './options';
import { type Draft, withLegacyFlags } from './outcome';
import { ProgressMeter } from './progress-meter';
import type { Side } from './rows/batch';
import { FileSide } from './rows/file-side';
import { legacyTranslator } from './rows/legacy-translator';
import { ourTranslator } from './rows/our-translator';
import { ThreadedSide } from './rows/threaded-side';

/** Below these sizes, compiling a byte converter or starting a thread takes longer than it saves. */
const [TUNED_FROM_BYTES, THREAD_FROM_BYTES] = [1 << 17, 16 << 20];

/** Compares one input with one legacy file. What it learns goes into `draft` at once, and so outlives an error. */
export async function comparePair(
  pair: Pair,
  options: PairOptions,
  findings: Findings,
  draft: Draft,
): Promise<void> {
  const tree = new FieldTree(pair);
  const keys = keyFields(tree, options.key);
  applyTolerances(tree, options.shared?.tolerance, false);
  applyTolerances(tree, options.tolerance, true);
  const opened: (OpenInput | Side)[] = [];
  try {
    const input = await openInput(options.input, options, { mapper: pair.mapper, schema: pair.from });
    opened.push(input);
    draft.warn(...input.warnings, ...checkHeader(input, pair.from.name));
    const legacy = await openLegacy(pair, options.legacy, options);
    opened.push(legacy);
    draft.warnOfLegacy(...legacy.warnings);

    const columns = legacy.header?.unknown ?? [];
    const own = applyIgnores(tree, options.ignore, columns);
    const ignored = [...own, ...applyIgnores(tree, options.shared?.ignore, columns)];
    const unmatched = (known: readonly string[]) =>
      own.filter((name) => !known.some((column) => namesColumn(name, column)));
    const [misspelt] = legacy.header ? unmatched(columns) : [];
    if (misspelt !== undefined) throw new UsageError(unknownField(tree, '--ignore', misspelt));
    draft.key = keys.map(({ path }) => path);
    draft.ignored = [...tree.all.filter((node) => node.isSkipped).map(({ path }) => path), ...own];
    if (tree.leaves.every(isSkipped))
      throw new UsageError('Every field is ignored, so nothing would be compared.');
    findAbsentFields(legacy, tree, keys, findings);
    addUnknownColumns(columns, tree, ignored, findings);
    const compared = tree.leaves.filter((node) => !isSkipped(node));
    draft.fields = compared.map(({ path }) => path);
    draft.tolerances = compared.flatMap(({ path: field, tolerance }) =>
      tolerance ? { field, tolerance } : [],
    );

    const [ours, theirs] = createSides(pair, input, legacy, tree, options);
    opened.push(theirs);
    await match(pair, tree, keys, { input, legacy, ours, theirs }, options, findings, draft);

    const { unknownKeys } = theirs.summary;
    addUnknownColumns(unknownKeys, tree, ignored, findings);
    if (!legacy.header)
      draft.warn(...unmatched(unknownKeys).map((name) => unknownField(tree, '--ignore', name)));
    draft.records.filtered = ours.summary.filtered;
    draft.warn(...leftOut(input.name, ours, pair.from.name), ...leftOut(legacy.name, theirs));
  } finally {
    for (const resource of opened) await resource.close();
  }
}

const legacyReadOptions = (options: PairOptions) => ({ null: options.null, ...options.legacyOptions });

async function openLegacy({ mapper, to }: Pair, file: Input, options: PairOptions): Promise<OpenInput> {
  try {
    return await openInput(
      file,
      { ...legacyReadOptions(options), signal: options.signal },
      { mapper, schema: to },
    );
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(withLegacyFlags(error.message)) : error;
  }
}

function createSides(
  pair: Pair,
  input: OpenInput,
  legacy: OpenInput,
  tree: FieldTree,
  options: PairOptions,
): [Side, Side] {
  const { shortCuts, threads = availableParallelism() } = options;
  const reaches = ({ size, range }: OpenInput, least: number) =>
    // A packed file holds far more than its size.
    shortCuts ? shortCuts === 'all' : (size ?? Infinity) * (range ? 1 : 4) >= least;
  // The key is needed as its type spells it, even where it is not compared.
  const isUnread = (node: FieldNode) => node.isSkipped && !keyFields(tree, options.key).includes(node);
  const skipped = tree.top.filter(isUnread).map(({ name }) => name);
  const type = { mapper: pair.mapper, schema: pair.to, skipped };
  const ours = new FileSide(input, ourTranslator(pair, input.layout, reaches(input, TUNED_FROM_BYTES)));
  const theirs = new FileSide(legacy, legacyTranslator(type, legacy, reaches(legacy, TUNED_FROM_BYTES)));
  // The thread opens the file again, which a pipe does not allow and a workbook makes costly.
  const canReopen = legacy.size !== undefined && legacy.format !== 'xlsx';
  if (threads < 2 || !canReopen || !pair.reference || !reaches(legacy, THREAD_FROM_BYTES))
    return [ours, theirs];
  const assignment = {
    pair: pair.reference(),
    path: legacy.name,
    options: legacyReadOptions(options),
    skipped,
  };
  return [ours, new ThreadedSide(theirs, assignment)];
}

async function match(
  pair: Pair,
  tree: FieldTree,
  keyNodes: readonly FieldNode[],
  { input, legacy, ours, theirs }: { input: OpenInput; legacy: OpenInput; ours: Side; theirs: Side },
  options: PairOptions,
  findings: Findings,
  { records: counts }: Draft,
): Promise<void> {
  const keys = keyNodes.length > 0 ? new KeyReader(tree.top, keyNodes) : undefined;
  const differ = new RowDiffer({ pair, fields: tree.top, keys, isTable: !!legacy.header, findings, counts });
  const size = input.size === undefined || legacy.size === undefined ? undefined : input.size + legacy.size;
  const meter = new ProgressMeter(size, keys !== undefined, counts, options);
  const matching: Matching = {
    ours,
    legacy: theirs,
    differ,
    findings,
    counts,
    async pull(side) {
      const batch = await (side === 'ours' ? ours : theirs).next();
      if (batch) await meter.read(side, batch);
      return batch;
    },
    pause: (share) => meter.joined(share),
  };
  // The size of a packed file says little about what it holds.
  const plainSize = input.range && legacy.range ? size : size && size * 32;
  return keys ? matchByKey(matching, keys, plainSize) : matchByPosition(matching);
}

/** Legacy's undeclared keys are differences, so only a source type is named. */
function leftOut(file: string, { summary: { emptyRows, unknownKeys } }: Side, type?: string): string[] {
  const rows = `${file}: skipped ${emptyRows} row${emptyRows === 1 ? '' : 's'} with only empty cells.`;
  const keys = `${file}: ignored keys that ${type} does not declare: ${unknownKeys.map(quote).join(', ')}.`;
  return [...(emptyRows > 0 ? [rows] : []), ...(type && unknownKeys.length > 0 ? [keys] : [])];
}
