export interface Settings {
  readonly timeZone: string;
  readonly twoDigitYearStart: number;
}
