import type { InputLayout } from '../../read/layout';

/** The layout of `ndjson` is one record a line, and has nothing more to say. */
export interface JsonLayout extends InputLayout {
  /** Whether the records are the items of an array, and do not just follow one another. */
  readonly isArray?: boolean;
  /** The keys under which that array lies, from the outside in. */
  readonly wrapper?: readonly string[];
  /** The keys under which each item or value has its record, as a GeoJSON feature has its `properties`. */
  readonly within?: readonly string[];
}
