/** The options of the built-in rules and of the mapper that change what a record maps to. */
export interface ReferenceOptions {
  /** Where wall-clock times meet instants. Default: UTC. */
  readonly timeZone?: string;
  /** The first of the hundred years that `yy` reads as. Default: 1969. */
  readonly twoDigitYearStart?: number;
  /** Source enum name → its member → the member of the target enum. */
  readonly rename?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** A team's own words for tags, as `createMapper` takes them. */
  readonly vocabulary?: Readonly<Record<string, string>>;
  /** How deep records may nest. Default: 256. */
  readonly maxDepth?: number;
}
