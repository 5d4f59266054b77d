import { createMapper, type Mapper, type Schema, schema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import type { ChunkConverter, Pair } from '@fieldcast/io/jobs';
import type { OpenInput, RecordType } from '@fieldcast/io/records';
import type { Message } from '@fieldcast/project';
import { spell } from '@fieldcast/project/messages';
import { encodeProblem } from './cells';
import { ofLegacy } from './legacy-wording';
import { canUseConverter, createConverter, type Translator, type TranslatorOptions } from './translator';
import { encodeRecord, type Fields, UnfitValue } from './values';

export interface LegacyType extends RecordType {
  /** Top-level fields that are not compared. */
  readonly skipped: readonly string[];
}

let bareMapper: Mapper | undefined;

/**
 * Copies legacy's values to canonical rows. It has no rules and its types have no tags, since a default, a
 * trim or an enum's tolerant reading would mend the very differences that are sought.
 */
function copier(type: LegacyType, { layout, header }: OpenInput): ChunkConverter {
  const fields = describeFields(type.mapper, type.schema);
  // A table's header may name fields by their ids, which a type without tags does not have.
  const nameOf = (name: string) =>
    header ? `f${fields.findIndex(({ field }) => field.name === name)}` : name;
  const definitions = fields.map(({ field: { name, type: own }, nullable }): [string, string] => {
    const isAbsent = header?.missing.some(({ path }) => path === name);
    if (own.kind === 'enum' || (header && type.skipped.includes(name))) return [nameOf(name), 'string?'];
    return [
      nameOf(name),
      own.kind === 'string' && header && !nullable && !isAbsent ? 'string' : `${own.kind}?`,
    ];
  });
  const plain = schema('Legacy', Object.fromEntries(definitions), { plain: true }) as Schema;
  const mapper = (bareMapper ??= createMapper({ rules: [] }));
  const pair = {
    mapper,
    from: plain,
    to: plain,
    compiled: mapper.compile(plain, plain),
    formats: type.formats,
  } as Pair;
  if (!header) return createConverter(pair, layout);
  const columns = header.filled.map((slot, column) =>
    slot ? nameOf(String(slot.key)) : column < header.width ? `unread${column}` : '',
  );
  return createConverter(pair, { ...layout, columns });
}

/** Reads the legacy file's records as they are, with the values that do not fit their types. */
export function legacyTranslator(type: LegacyType, input: OpenInput, options: TranslatorOptions): Translator {
  const worded = (reason: Message) => spell(ofLegacy(reason), options.optionNames);
  return {
    side: 'legacy',
    type,
    // The key may name a field by its id.
    mayIgnoreKeys: false,
    encodeProblem: (problem) => encodeProblem('legacy', { ...problem, reason: worded(problem.reason) }),
    createConverter: () =>
      options.usesBytePath && canUseConverter(type.schema) ? copier(type, input) : undefined,
    translate({ record, misfits }) {
      for (const { holder, key, value, reason } of misfits)
        (holder as Fields)[key] = new UnfitValue(value, worded(reason));
      return encodeRecord(record, type.schema);
    },
  };
}
