import { type Failed, failureOf } from '@fieldcast/batch';
import { codeOf, type Message } from '@fieldcast/project';
import { spell, wordingOf } from '@fieldcast/project/messages';

/** A job that this worker will not do, however often it is asked. */
export class RefusedJob extends Error {
  override readonly name = 'RefusedJob';

  constructor(readonly wording: Message) {
    super(spell(wording));
  }
}

export interface JobFailure extends Failed {
  /** Another try would end the same way. */
  readonly isLasting: boolean;
  readonly wording: Message;
}

const LASTING_ERRORS = ['RefusedJob', 'UsageError', 'ModelError', 'CompileError'];

export function jobFailureOf(error: unknown): JobFailure {
  const failure = failureOf(error);
  // A file that cannot be read or written is a usage error too, but storage may recover.
  const isStorage = /^E[A-Z]+$/.test(codeOf((error as Error | undefined)?.cause) ?? '');
  return {
    ...failure,
    wording: wordingOf(error),
    isLasting: LASTING_ERRORS.includes(failure.error.name) && !isStorage,
  };
}
