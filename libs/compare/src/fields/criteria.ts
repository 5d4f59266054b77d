import { didYouMean, elementOf, normaliseId } from '@fieldcast/core/internal';
import { parseExact } from '@fieldcast/core/runtime';
import { type Message, quote, UsageError } from '@fieldcast/project';
import type { Criteria } from '../options';
import { familyOf, type FieldNode, type FieldTree, lineage } from './field-tree';

const NUMBER_KINDS = ['int32', 'int64', 'float64', 'decimal'];

const idPath = (node: FieldNode) => lineage(node).map(({ described }) => described.id).join('.'); // prettier-ignore
const namePath = (node: FieldNode) => node.path.replaceAll('[]', '');

/** The field that a user means: by its whole name, by its id, or by either in another style. */
export function findField({ all }: FieldTree, name: string): FieldNode | undefined {
  const bare = name.replace(/\[\d*]/g, '');
  const tests = [
    (node: FieldNode) => node.path === name,
    (node: FieldNode) => namePath(node) === bare,
    (node: FieldNode) => idPath(node) === bare,
    (node: FieldNode) => [namePath(node), idPath(node)].map(normaliseId).includes(normaliseId(bare)),
  ];
  const found = tests.map((test) => all.filter(test)).find((nodes) => nodes.length > 0) ?? [];
  if (found.length <= 1) return found[0];
  throw new UsageError(`${quote(name)} could be ${found.map(({ path }) => quote(path)).join(' or ')}.`);
}

export function unknownField(tree: FieldTree, option: string, name: string): Message {
  const paths = tree.all.map(({ path }) => path);
  if (paths.length === 0)
    return [{ option }, ` ${quote(name)} names no field, since the target type has none.`];
  const advice =
    didYouMean(name, [...tree.all.map(idPath), ...paths]) ||
    ` Its fields are ${paths.slice(0, 12).map(quote).join(', ')}${paths.length > 12 ? ' and more' : ''}.`;
  return [{ option }, ` ${quote(name)} names no field of ${tree.top[0]?.described.owner}.${advice}`];
}

/** `a,b` is two fields, unless a field or column has that very name. */
const split = (tree: FieldTree, names: readonly string[] = [], columns: readonly string[] = []) =>
  [names]
    .flat()
    .flatMap((name) => (findField(tree, name) || columns.includes(name) ? name : name.split(/\s*,\s*/)));

export function keyFields(tree: FieldTree, names: readonly string[] | undefined): FieldNode[] {
  return split(tree, names).map((name) => {
    const node = findField(tree, name);
    if (!node) throw new UsageError(unknownField(tree, 'key', name));
    if (node.path !== namePath(node)) {
      throw new UsageError([
        { option: 'key' },
        ` ${quote(name)} lies within a list, so a record has no one value for it.`,
      ]);
    }
    return node;
  });
}

/** Marks the ignored fields. Gives back the names that are no field, and so may be legacy columns. */
export function applyIgnores(
  tree: FieldTree,
  names: Criteria['ignore'],
  columns: readonly string[],
): string[] {
  return split(tree, names, columns).filter((name) => {
    const node = findField(tree, name);
    if (node) node.isSkipped = true;
    return !node;
  });
}

/** A date or an enum's position is no quantity, even where an integer holds it. */
const isQuantity = (node: FieldNode) =>
  NUMBER_KINDS.includes(elementOf(node.type).kind) && (familyOf(node) ?? 'number') === 'number';

export function applyTolerances(tree: FieldTree, given: Criteria['tolerance'], mustExist: boolean): void {
  const settings = [given ?? []].flat().map(String);
  // A field's own tolerance wins, wherever it stands.
  for (const setting of settings.toSorted((a, b) => Number(a.includes('=')) - Number(b.includes('=')))) {
    const equals = setting.lastIndexOf('=');
    const amount = setting.slice(equals + 1).trim();
    if (!parseExact(amount) || amount.startsWith('-')) {
      throw new UsageError([
        { option: 'tolerance' },
        ` ${quote(setting)} must be a number from 0, as in 0.01 or price=0.01.`,
      ]);
    }
    if (equals < 0) {
      for (const node of tree.all.filter(isQuantity)) node.tolerance = amount;
      continue;
    }
    const name = setting.slice(0, equals);
    const node = findField(tree, name);
    if (!node && mustExist) throw new UsageError(unknownField(tree, 'tolerance', name));
    if (!node) continue;
    if (![...NUMBER_KINDS, 'string'].includes(elementOf(node.type).kind)) {
      throw new UsageError([
        { option: 'tolerance' },
        ` ${quote(setting)}: the field ${quote(node.path)} holds no number.`,
      ]);
    }
    node.tolerance = amount;
  }
}
