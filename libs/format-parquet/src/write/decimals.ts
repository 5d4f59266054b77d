import { type ColumnType, TEXT, type TypeFinder } from './column-types';

const [FLOAT_DIGITS, INT64_DIGITS] = [15, 18];
/** DuckDB, Spark and Arrow read no longer decimal exactly. */
const MOST_DIGITS = 38;
export const LONG_DECIMAL_BYTES = 16;

/** Finds the DECIMAL that holds every value of a column. */
export class DecimalFinder implements TypeFinder {
  #wholeDigits = 0;

  /** `scale` is the least, so that a column of nulls has the same type as on other days. */
  constructor(private scale: number) {}

  note(text: string): void {
    const point = text.indexOf('.');
    const sign = Number(text.startsWith('-'));
    const whole = text[sign] === '0' ? 0 : (point < 0 ? text.length : point) - sign;
    this.#wholeDigits = Math.max(this.#wholeDigits, whole);
    if (point >= 0) this.scale = Math.max(this.scale, text.length - point - 1);
  }

  choose(): ColumnType {
    const { scale } = this;
    const digits = this.#wholeDigits + scale;
    if (digits > MOST_DIGITS)
      return { element: TEXT, whyText: `it needs ${digits} digits, and a DECIMAL has ${MOST_DIGITS}` };
    const precision = digits > INT64_DIGITS ? MOST_DIGITS : INT64_DIGITS;
    return {
      element: {
        ...(precision === INT64_DIGITS
          ? { type: 'INT64' }
          : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: LONG_DECIMAL_BYTES }),
        converted_type: 'DECIMAL',
        logical_type: { type: 'DECIMAL', precision, scale },
        precision,
        scale,
      },
      toPhysical(text: string) {
        const point = text.indexOf('.');
        const units =
          point < 0
            ? text + '0'.repeat(scale)
            : text.slice(0, point) + text.slice(point + 1).padEnd(scale, '0');
        return units.length <= FLOAT_DIGITS ? Number(units) : BigInt(units);
      },
    };
  }
}
