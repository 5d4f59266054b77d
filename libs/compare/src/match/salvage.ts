import { CompileError, MappingError } from '@fieldcast/core';
import { withoutStacks } from '@fieldcast/core/runtime';
import { compileWith, type Project } from '@fieldcast/project';
import { type FieldNode, lineage } from '../fields/field-tree';
import { projectionOf } from '../fields/projection';
import type { FilePair } from '../options';
import type { Batch, Side } from '../rows/batch';
import { cellEnd, decodeProblem, encodeCell, isProblem, nextRow } from '../rows/cells';
import { canonical, type Fields } from '../rows/values';

/** What is still known of a record that cannot be converted. */
export interface Remains {
  /** The target field that fails, and the positions on the way to its value in a canonical row. */
  readonly field?: string;
  readonly positions?: readonly number[];
  /** Where a canonical row starts that has only the record's key. */
  readonly keyRow?: number;
}

const FAILS = Symbol('fails');

/** Undefined unless `Salvage` has been through the row at `at`, which is a problem. */
export function remainsOf(bytes: Buffer, at: number): Remains | undefined {
  const start = cellEnd(bytes, at) + 1;
  if (start === nextRow(bytes, at)) return undefined;
  const end = cellEnd(bytes, start);
  const known = JSON.parse(bytes.toString('utf8', start + 1, end - 1).replaceAll('""', '"')) as Remains;
  return { ...known, keyRow: end + 1 < nextRow(bytes, at) ? end + 1 : undefined };
}

/** Converts such records field by field, and appends what that shows to their rows. */
export class Salvage {
  readonly #mappers = new Map<FieldNode, (record: Fields) => Fields>();
  readonly #keys: readonly FieldNode[];

  constructor(
    private readonly project: Project,
    private readonly types: Pick<FilePair, 'from' | 'to'>,
    private readonly top: readonly FieldNode[],
    keys: readonly FieldNode[],
  ) {
    this.#keys = keys.map((key) => lineage(key)[0]!);
  }

  of(batch: Batch, side: Side): Batch {
    const { rows, runs } = batch;
    if (!rows.includes('!"')) return batch;
    const parts = [];
    let copied = 0;
    for (let at = 0, row = batch.firstRow; at < rows.length; at = nextRow(rows, at), row++) {
      const source = isProblem(rows, at) && side.originOf(runs, row).source;
      if (!source) continue;
      const end = cellEnd(rows, at);
      parts.push(
        rows.subarray(copied, end),
        Buffer.from(this.#cellsFor(source, decodeProblem(rows, at).field)),
      );
      copied = end;
    }
    return { ...batch, rows: Buffer.concat([...parts, rows.subarray(copied)]) };
  }

  #cellsFor(source: Fields, blamed = ''): string {
    const failing = this.top.find((node) => this.#valueOf(node, source) === FAILS);
    const place = failing
      ? within(failing, [this.top.indexOf(failing)], blamed.match(/[^.[\]]+/g) ?? [])
      : {};
    const values = this.top.map((node) => (this.#keys.includes(node) ? this.#valueOf(node, source) : null));
    const hasKey = this.#keys.length > 0 && values.every((value) => value !== FAILS && value !== undefined);
    const keyRow = hasKey ? values.map((value, at) => encodeCell(canonical(value, this.top[at]!.type))) : [];
    return ['', encodeCell(JSON.stringify({ field: null, ...place })), ...keyRow].join('\t');
  }

  /** Undefined if the field cannot be converted apart from the others, as in a variant. */
  #valueOf(node: FieldNode, source: Fields): unknown {
    if (!this.#mappers.has(node)) this.#mappers.set(node, this.#compile(node));
    try {
      const result = this.#mappers.get(node)!(source);
      return Object.hasOwn(result, node.name) ? result[node.name] : undefined;
    } catch (error) {
      if (error instanceof MappingError) return FAILS;
      throw error;
    }
  }

  #compile({ name, described }: FieldNode): (record: Fields) => Fields {
    const { mapper, model, modelFile } = this.project;
    const { from, to } = this.types;
    const { fields = {}, sourceFields, nested, converters } = this.project.pairOptions(from, to) ?? {};
    const isOwn = (key: string) =>
      [name, described.id].some((own) => key === own || key.startsWith(`${own}.`));
    const own = Object.fromEntries(Object.entries(fields as object).filter(([key]) => isOwn(key)));
    try {
      const alone = projectionOf(modelFile, model.type(to), [[name]]);
      return withoutStacks(
        compileWith(mapper, model.type(from), alone, { fields: own, sourceFields, nested, converters }).map,
      );
    } catch (error) {
      if (error instanceof CompileError) return () => ({});
      throw error;
    }
  }
}

/** Follows the path of the source field that is blamed down a target field, as far as that is filled from it. */
function within(node: FieldNode, positions: readonly number[], steps: readonly string[]): Remains {
  const lastRead = ({ plans: [plan] }: FieldNode) =>
    plan?.origin.kind === 'field' ? plan.origin.path.at(-1)!.field.name : '';
  const rest = steps.slice(steps.indexOf(lastRead(node)) + 1);
  const isItem = node.type.kind === 'list' && /^\d+$/.test(rest[0] ?? '');
  const here = isItem ? [...positions, Number(rest[0])] : positions;
  const child =
    node.type.kind === 'record' || isItem
      ? node.children.find((each) => rest.includes(lastRead(each)))
      : undefined;
  return child
    ? within(child, [...here, node.children.indexOf(child)], rest)
    : { field: node.path, positions: here };
}
