/** What a back end makes of a program. */
export interface RecordMapper {
  /** Only a program that updates takes `existing`. */
  readonly map: (source: unknown, existing?: unknown) => unknown;
  readonly mapAll: (sources: Iterable<unknown>) => unknown[];
}
