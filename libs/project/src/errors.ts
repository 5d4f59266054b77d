import { type Message, optionIn, spell } from './message';

/**
 * The options, config or model are wrong, or a file cannot be opened or written. Nothing has been replaced.
 *
 * @example
 * try {
 *   await convert(options);
 * } catch (error) {
 *   if (error instanceof UsageError && error.option === 'sheet') askWhichSheet();
 * }
 */
export class UsageError extends Error {
  override readonly name = 'UsageError';
  /** The key of the option that is at fault, or that would help. */
  readonly option?: string;
  /** The message with its options set apart, for a program that has other names for them. */
  readonly wording?: Message;

  constructor(message: Message = '', options?: ErrorOptions) {
    super(spell(message), options);
    this.option = optionIn(message);
    this.wording = message;
  }
}

/** What an error says, with its options still set apart if it has them so. */
export const wordingOf = (error: unknown): Message =>
  (error as { wording?: Message } | undefined)?.wording ?? messageOf(error);

const SHOWN_LENGTH = 80;

/** Quotes users' text for a message: short, on one line, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
  return escapeControls(JSON.stringify(shown));
}

/** Spells out what a terminal would obey, or what would turn the text around, but for the characters in `spared`. */
export const escapeControls = (text: string, spared = ''): string =>
  text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) =>
    spared.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const codeOf = (error: unknown): string | undefined => (error as { code?: string } | undefined)?.code;

export const messageOf = (error: unknown): string =>
  (error as { message?: string } | undefined)?.message ?? String(error);

const SYSTEM_REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EPIPE: 'the reader closed the pipe',
  EROFS: 'the file system is read-only',
};

export function fileError(action: 'read' | 'write', path: string, cause: unknown): UsageError {
  const reason = SYSTEM_REASONS[codeOf(cause) ?? ''] ?? messageOf(cause);
  return new UsageError(`Cannot ${action} ${escapeControls(path)}: ${reason}.`, { cause });
}
