import { didYouMean } from '@fieldcast/core/internal';
import { DataError } from '../errors';
import { type Message, quote } from '@fieldcast/project';
import type { OpenInput } from './open-input';

const MOST_LISTED = 12;

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + more;
}

/** Refuses a header that would lose or misplace values, and gives the warnings about one that would not. */
export function checkHeader(
  { name: file, header, layout }: OpenInput,
  typeName: string,
  variantFields: readonly string[] = [],
): Message[] {
  if (!header || !layout.columns) return [];
  const { line, duplicate, unknown, missing, filled } = header;
  const { columns } = layout;
  const isRequired = (column: (typeof missing)[number]) =>
    column.required && !variantFields.includes(column.path);
  const required = missing.filter(isRequired).map(({ path }) => path);
  const optional = missing.filter((column) => !isRequired(column)).map(({ path }) => path);
  const suggestion = (paths: string[]) => {
    const near = unknown.slice(0, MOST_LISTED).find((column) => didYouMean(column, paths));
    return near === undefined ? '' : ` Column ${quote(near)} names no field.${didYouMean(near, paths)}`;
  };

  if (!filled.some(Boolean)) {
    const reason: Message = [
      `no column names a field of ${typeName}. The first row has ${listed(columns)}, and the fields are ` +
        `${listed([...required, ...optional])}. If the file has no header row, pass `,
      { option: 'header', value: false },
      '. Otherwise check ',
      { option: 'from' },
      ', ',
      { option: 'delimiter' },
      ' and ',
      { option: 'headerLine' },
      '.',
    ];
    throw new DataError({ file, line, code: 'missing-header', reason });
  }
  if (duplicate) {
    const [one, other] = duplicate.map((column) => `${column + 1} (${quote(columns[column] ?? '')})`);
    const reason = `duplicate header: columns ${one} and ${other} name the same field. Rename or remove one.`;
    throw new DataError({ file, line, code: 'duplicate-column', reason });
  }
  if (required.length > 0) {
    const reason =
      `the header lacks the required column${required.length > 1 ? 's' : ''} ${listed(required)} of ${typeName}.` +
      `${suggestion(required) || ' Add what is missing, or declare it nullable.'} The header has ${listed(columns)}.`;
    throw new DataError({ file, line, code: 'missing-column', reason });
  }
  return [
    ...(unknown.length > 0
      ? [`${file}: ignored columns that ${typeName} does not declare: ${listed(unknown)}.`]
      : []),
    ...(optional.length > 0
      ? [`${file}: no column for ${listed(optional)}, read as null.${suggestion(optional)}`]
      : []),
  ];
}
