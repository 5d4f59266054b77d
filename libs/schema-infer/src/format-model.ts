import type { ModelFile } from '@fieldcast/core';

const oneLine = (value: unknown) =>
  JSON.stringify(value, null, 1)
    .replace(/\n */g, ' ')
    .replace(/^\[ | \]$/g, (end) => end.trim());

function block<T>(
  entries: Readonly<Record<string, T>>,
  indent: string,
  format: (value: T) => string,
): string {
  const lines = Object.entries(entries).map(
    ([key, value]) => `${indent}  ${JSON.stringify(key)}: ${format(value)}`,
  );
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`;
}

/** The text of a model file, with one field a line, as a person would write it. */
export function formatModel({
  enums = {},
  types,
  plain = [],
  variants = {},
  warnings = {},
}: ModelFile): string {
  const section = (key: string, entries: Readonly<Record<string, unknown>>) =>
    Object.keys(entries).length > 0 && { [key]: block(entries, '  ', oneLine) };
  const sections = {
    version: '1',
    ...section('enums', enums),
    types: block(types, '  ', (fields) => block(fields, '    ', oneLine)),
    ...section('variants', variants),
    ...section('warnings', warnings),
    ...(plain.length > 0 && { plain: oneLine(plain) }),
  };
  return `${block(sections, '', String)}\n`;
}

/** Writes a model file to standard output. */
export function printModel(model: ModelFile): void {
  process.stdout.write(formatModel(model));
}
