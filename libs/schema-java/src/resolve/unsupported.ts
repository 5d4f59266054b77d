/** Abandons one field or type, whose place in the source the catcher adds. */
export class Unsupported extends Error {}

export function attempt<T>(work: () => T, otherwise: (problem: string) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsupported) return otherwise(error.message);
    throw error;
  }
}
