export interface Settings {
  readonly timeZone: string;
  readonly twoDigitYearStart: number;
  /** The field's own zone, from `inZone`. */
  readonly zone?: string;
  /** The field also reads what Java's serializers write. */
  readonly orJava?: boolean;
}
