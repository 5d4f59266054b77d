/** Thrown while one field is described or lowered; the stage that catches it makes it a diagnostic. */
export class Refusal extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message);
}

/** Runs `work`, and gives a refusal's message to `onRefusal`. */
export function unlessRefused<T, U>(work: () => T, onRefusal: (message: string) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return onRefusal(error.message);
    throw error;
  }
}
