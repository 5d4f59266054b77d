export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const asObject = (value: unknown): JsonObject => (isObject(value) ? value : {});

export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** Abandons one field or type, whose place in the document the catcher adds. */
export class Unsupported extends Error {}

/** For a look at a schema whose fault is reported where it is used. */
export function tolerating<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
