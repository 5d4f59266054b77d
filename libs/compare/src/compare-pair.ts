import { checkHeader, type OpenInput, openInput } from '@fieldcast/io/records';
import { describeNotice, type Pair, sourceOf, targetOf } from '@fieldcast/io/jobs';
import { type Message, quote, UsageError } from '@fieldcast/project';
import { spell } from '@fieldcast/project/messages';
import { addUnknownColumns, findAbsentFields, namesColumn } from './fields/columns';
import { applyIgnores, applyTolerances, keyFields, unknownField } from './fields/criteria';
import { FieldTree, isSkipped } from './fields/field-tree';
import type { Findings } from './findings/findings';
import { matchRecords } from './match/match-records';
import type { JobOptions } from './options';
import type { Draft } from './draft';
import type { Side } from './rows/batch';
import { ofLegacy } from './rows/legacy-wording';
import { createSides, openLegacy } from './rows/open-sides';

/** A reader remembers no more undeclared keys than this. */
const MOST_UNKNOWN_KEYS = 20;

/** Compares one input with one legacy file. What it learns goes into `draft` at once, and so outlives an error. */
export async function comparePair(
  pair: Pair,
  options: JobOptions,
  findings: Findings,
  draft: Draft,
): Promise<void> {
  const tree = new FieldTree(pair);
  const keys = keyFields(tree, options.key);
  applyTolerances(tree, options.shared?.tolerance, false);
  applyTolerances(tree, options.tolerance, true);
  const opened: (OpenInput | Side)[] = [];
  const warn = (messages: Message[]) =>
    draft.warn(...messages.map((each) => spell(each, options.optionNames)));
  try {
    const input = await openInput(options.input, options, sourceOf(pair));
    opened.push(input);
    warn([...input.takeWarnings(), ...checkHeader(input, pair.from.name, pair.variantFields)]);
    const legacy = await openLegacy(targetOf(pair), options);
    opened.push(legacy);
    warn(legacy.takeWarnings().map(ofLegacy));

    const columns = legacy.header?.unknown ?? [];
    const own = applyIgnores(tree, options.ignore, columns);
    const ignored = [...own, ...applyIgnores(tree, options.shared?.ignore, columns)];
    const unmatched = (known: readonly string[]) =>
      own.filter((name) => !known.some((column) => namesColumn(name, column)));
    const [misspelt] = legacy.header ? unmatched(columns) : [];
    if (misspelt !== undefined) throw new UsageError(unknownField(tree, 'ignore', misspelt));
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

    // The key is needed as its type spells it, even where it is not compared.
    const unread = tree.top.filter((node) => node.isSkipped && !keys.includes(node)).map(({ name }) => name);
    const [ours, theirs] = createSides(pair, input, legacy, unread, options);
    opened.push(theirs);
    await matchRecords(pair, tree, keys, { input, legacy, ours, theirs }, options, findings, draft);

    const { unknownKeys } = theirs.summary;
    addUnknownColumns(unknownKeys, tree, ignored, findings);
    if (unknownKeys.length >= MOST_UNKNOWN_KEYS) {
      draft.warn(
        `${legacy.name}: only the first ${unknownKeys.length} keys that ${pair.to.name} does not declare are seen.`,
      );
    }
    if (!legacy.header) warn(unmatched(unknownKeys).map((name) => unknownField(tree, 'ignore', name)));
    draft.records.filtered = ours.summary.filtered;
    warn([...leftOut(input, ours, pair.from.name), ...leftOut(legacy, theirs).map(ofLegacy)]);
  } finally {
    for (const resource of opened) await resource.close();
  }
}

/** Legacy's undeclared keys are differences, so only a source type is named. */
function leftOut(input: OpenInput, { summary }: Side, type?: string): Message[] {
  const [file, { emptyRows, unknownKeys, notices }] = [input.name, summary];
  const rows = `${file}: skipped ${emptyRows} row${emptyRows === 1 ? '' : 's'} with only empty cells.`;
  const keys = `${file}: ignored keys that ${type} does not declare: ${unknownKeys.map(quote).join(', ')}.`;
  return [
    ...input.takeWarnings(),
    ...notices.map((notice) => describeNotice(file, notice)),
    ...(emptyRows > 0 ? [rows] : []),
    ...(type && unknownKeys.length > 0 ? [keys] : []),
  ];
}
