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

/** Writes a model file to standard output with one field a line, as a person would. */
export function printModel({ enums = {}, types, plain = [] }: ModelFile): void {
  const sections = {
    version: '1',
    ...(Object.keys(enums).length > 0 && { enums: block(enums, '  ', oneLine) }),
    types: block(types, '  ', (fields) => block(fields, '    ', oneLine)),
    ...(plain.length > 0 && { plain: oneLine(plain) }),
  };
  process.stdout.write(`${block(sections, '', String)}\n`);
}
