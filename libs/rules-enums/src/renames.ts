import type { Enum, Ir } from '@fieldcast/core';

export type Partners = ReadonlyMap<string, string>;

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The option `rename`. */
export class Renames {
  private readonly byName: ReadonlyMap<string, Partners>;
  /** The enum that each last part has been taken for. A rule never sees the whole model, only its pairs. */
  private readonly takenFor = new Map<string, string>();

  constructor(option: unknown) {
    if (!isObject(option))
      throw new TypeError('enums(): "rename" must be an object of source enum → members.');
    this.byName = new Map(Object.entries(option).map(([name, pairs]) => [name, readPartners(name, pairs)]));
  }

  /** Source member → target member, under the enum's whole name or else its last part. */
  of({ name }: Enum, ir: Ir): Partners | undefined {
    const lastPart = name.slice(name.lastIndexOf('.') + 1);
    if (this.byName.has(name) && lastPart !== name) return this.byName.get(name);
    if (!this.byName.has(lastPart)) return undefined;
    const other = this.takenFor.get(lastPart) ?? name;
    if (other !== name) {
      ir.refuse(
        `In the "rename" option, ${lastPart} could be ${other} or ${name}. Give each its whole name there.`,
      );
    }
    this.takenFor.set(lastPart, name);
    return this.byName.get(lastPart);
  }
}

function readPartners(name: string, pairs: unknown): Partners {
  const entries = isObject(pairs) ? Object.entries(pairs) : undefined;
  if (!entries?.every(([, partner]) => typeof partner === 'string')) {
    throw new TypeError(`enums(): "rename" for ${name} must be an object of source member → target member.`);
  }
  return new Map(entries as [string, string][]);
}
