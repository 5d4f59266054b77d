import { normaliseId } from '@fieldcast/core/internal';
import { checkHeader, type OpenInput } from '@fieldcast/io/records';
import { DataError } from '@fieldcast/io';
import { quote } from '@fieldcast/project';
import type { Findings } from '../findings/findings';
import { legacyError } from '../rows/legacy-wording';
import { findField } from './criteria';
import { type FieldNode, type FieldTree, isSkipped, lineage } from './field-tree';

/** Reports the fields that the legacy file has no column for, once each, and leaves them out from then on. */
export function findAbsentFields(
  legacy: OpenInput,
  tree: FieldTree,
  keys: FieldNode[],
  findings: Findings,
): void {
  const { header } = legacy;
  if (!header) return;
  // A header that is doubled or names no field is refused, as `convert` refuses it.
  try {
    checkHeader({ ...legacy, header: { ...header, missing: [] } }, tree.top[0]?.described.owner ?? '');
  } catch (error) {
    throw legacyError(error);
  }
  for (const { path } of header.missing) {
    const node = findField(tree, path);
    if (node && keys.some((key) => lineage(key).includes(node))) {
      const reason = [
        `there is no column for the key ${quote(path)}. Choose another with `,
        { option: 'key' },
        '.',
      ];
      throw new DataError({ file: legacy.name, line: header.line, code: 'missing-column', reason });
    }
    if (node && isSkipped(node)) continue;
    findings.add({ field: path, cause: 'extra-column' });
    // One item of a list may lack a column that the others have.
    if (node && !/\[\d+]/.test(path)) node.isSkipped = true;
  }
}

export const namesColumn = (name: string, column: string): boolean =>
  name === column || (normaliseId(name) !== '' && normaliseId(name) === normaliseId(column));

/** Reports the legacy file's columns or keys that the target does not declare. */
export function addUnknownColumns(
  columns: readonly string[],
  tree: FieldTree,
  ignored: string[],
  findings: Findings,
): void {
  const skipped = tree.all.filter((node) => node.isSkipped);
  const isWithinSkipped = (column: string) =>
    skipped.some(({ path }) => column.startsWith(`${path}.`) || column.startsWith(`${path}[`));
  for (const column of new Set(columns)) {
    if (isWithinSkipped(column) || ignored.some((name) => namesColumn(name, column))) continue;
    findings.add({ field: column, cause: 'missing-column' });
  }
}
