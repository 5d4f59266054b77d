/** What a back end makes of a program. */
export interface RecordMapper {
  readonly map: (source: unknown) => unknown;
  readonly mapAll: (sources: readonly unknown[]) => unknown[];
}
