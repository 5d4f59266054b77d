import { setEntry } from './values';

const REMOVED = Symbol('removed');

/** In a patch, the value of a key that is to go. */
export const removal = (): symbol => REMOVED;

/** Changes to a target, worked out in full before any is made, so that a failing record changes nothing. */
export class Patch {
  constructor(private readonly values: Record<string, unknown>) {}

  applyTo(target: Record<string, unknown>): void {
    for (const key of Object.keys(this.values)) {
      const value = this.values[key];
      if (value instanceof Patch) value.applyTo(target[key] as Record<string, unknown>);
      else if (value === REMOVED) Reflect.deleteProperty(target, key);
      else if (value !== undefined) setEntry(target, key, value);
    }
  }
}

export function toPatch(values: Record<string, unknown>): Patch {
  return new Patch(values);
}
