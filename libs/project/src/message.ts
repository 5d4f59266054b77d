/** An option that a message mentions, by its key in the library, perhaps with the value to give it. */
export interface OptionMention {
  readonly option: string;
  readonly value?: string | false;
}

/**
 * Text for the user. Where it mentions options it comes in parts, so that a command can call them by its flags.
 *
 * @example
 * new UsageError(['The workbook has several sheets. Choose with ', { option: 'sheet' }, '.']);
 */
export type Message = string | readonly (string | OptionMention)[];

/** What the caller calls each option, such as `{ headerLine: '--header-line', 'header=false': '--no-header' }`. */
export type OptionNames = Readonly<Record<string, string>>;

export function spell(message: Message, names: OptionNames = {}): string {
  if (typeof message === 'string') return message;
  let text = '';
  for (const part of message) {
    text += typeof part === 'string' ? part : mention(part, names, /(^|[.?] )$/.test(text));
  }
  return text;
}

function mention({ option, value }: OptionMention, names: OptionNames, startsSentence: boolean): string {
  const name = names[value === false ? `${option}=false` : option];
  if (name === undefined) {
    if (value !== undefined) return `"${option}": ${JSON.stringify(value)}`;
    return `${startsSentence ? 'The' : 'the'} option "${option}"`;
  }
  if (value === undefined || value === false) return name;
  return `${name} ${/^[a-z\d][a-z\d.-]*$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

/** The key of the first option that a message mentions. */
export const optionIn = (message: Message): string | undefined =>
  [message].flat().find((part) => typeof part !== 'string')?.option;
