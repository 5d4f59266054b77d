/** The options, config or model are wrong, or a file cannot be opened or written. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

const SHOWN_LENGTH = 80;

/** Quotes users' text for a message: short, on one line, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
  return JSON.stringify(shown).replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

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
  return new UsageError(`Cannot ${action} ${path}: ${reason}.`, { cause });
}
