import type { Mapper, ModelFile } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';

export interface Inference {
  readonly model: ModelFile;
  /** The name under which the records' type is declared. */
  readonly name: string;
  /** Everything that was guessed or left out. */
  readonly warnings: readonly Message[];
}

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** What is proposed for the values at one place. */
export interface Guess {
  /** Without the `?` of a nullable field. */
  readonly type: string;
  readonly tags?: string;
  /** Why the guess may be wrong, or why it is not a better one. */
  readonly notes?: readonly Message[];
  /** Its tags read some value as null. */
  readonly nullable?: boolean;
}

export interface Context {
  readonly mapper: Mapper;
  readonly dateOrder?: DateOrder;
  /** Undefined where the file does not settle it. */
  readonly decimalMark?: '.' | ',';
}

export interface FieldContext extends Context {
  readonly name: string;
  /** Whether the field is ever null, empty or absent. */
  readonly hasNull: boolean;
}

export const plainText = (...note: Exclude<Message, string>): Guess => ({ type: 'string', notes: [note] });

export const withNote = (guess: Guess, note: Message): Guess => ({
  ...guess,
  notes: [...(guess.notes ?? []), note],
});

export const withTag = (guess: Guess, tag: string): Guess => ({
  ...guess,
  tags: guess.tags ? `${guess.tags}_${tag}` : tag,
});
