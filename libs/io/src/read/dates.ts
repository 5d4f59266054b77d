import { CompileError, type Mapper, MappingError, type Schema, schema } from '@fieldcast/core';
import { type DescribedField, formatTag } from '@fieldcast/core/inspect';
import { elementOf } from '@fieldcast/core/internal';
import { nanosecondsOf, preciseDate } from '@fieldcast/core/runtime';
import type { DateCell } from '../formats/cells';
import type { DateField } from '../formats/format-base';
import { isoTextOf } from './cell-text';

type Kind = DateCell['kind'];
/** Undefined where the mapper refuses the value. */
type Convert = (value: unknown) => unknown;
/** A type with its tags. */
type Form = readonly [type: string, tags: string];

const DATE: Form = ['Date', ''];
const CELL_FORMS: Record<Kind, Form> = {
  date: ['string', 'date_yyyy_MM_dd'],
  time: ['string', 'date_isoTime'],
  dateTime: ['string', 'date_isoLocal'],
  instant: ['string', 'date_iso'],
};
/** The tags whose values say where on earth they are. */
const OF_INSTANTS = /date_(iso(?!Local|Time)|epoch(?!Days)|jackson)|_(XXX?|xxx?|ShortOffset\w*|VV|zzz)(_|$)/;
const PROBE: DateCell = { kind: 'dateTime', milliseconds: Date.UTC(2001, 1, 3, 16, 5, 6) };
const DAY = 86_400_000;
const YEAR = 366 * DAY;
const USUAL_INSTANT = /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z$/;
const MOST_DAYS = 1 << 16;

export const holdsDates = ({ field, traits }: DescribedField): boolean =>
  elementOf(field.type).kind === 'Date' || traits.representation?.family === 'date';

const typeOf = ([type, tags]: Form) =>
  schema('Cell', { value: { type, tags } }) as Schema<{ value: unknown }>;

const forms = new WeakMap<DescribedField, Form>();

function formOf(field: DescribedField): Form {
  const form = forms.get(field) ?? [elementOf(field.field.type).kind, field.tags.map(formatTag).join('_')];
  forms.set(field, form);
  return form;
}

const instantCell = (date: Date): DateCell => ({
  kind: 'instant',
  milliseconds: date.getTime(),
  nanoseconds: nanosecondsOf(date),
});

function cellOf(kind: Kind, text: unknown): DateCell | undefined {
  if (typeof text !== 'string') return undefined;
  const [whole, fraction = ''] = text.replace('Z', '').split('.');
  const stamp = kind === 'time' ? `1970-01-01T${whole}` : kind === 'date' ? `${whole}T00:00` : whole;
  const nanoseconds = Number(fraction.padEnd(9, '0'));
  const milliseconds = Date.parse(`${stamp}Z`) + Math.floor(nanoseconds / 1e6);
  return { kind, milliseconds, nanoseconds: nanoseconds % 1e6 };
}

const isSame = (one: DateCell, other: DateCell) =>
  one.milliseconds === other.milliseconds && (one.nanoseconds ?? 0) === (other.nanoseconds ?? 0);

/** Dates between cells and fields. The mapper's own date rule does the work, so its zone holds for files too. */
export class Dates {
  readonly #conversions = new Map<Form, Map<Form, Convert | undefined>>();
  readonly #offsets = new Map<number, number>();
  /** Whether the last `fill` gave less than its cell held. */
  hasDropped = false;

  constructor(private readonly mapper: Mapper) {}

  /** The compiled mapper behind `read`, if the rules have dates. */
  get isoReader(): object | undefined {
    try {
      return this.mapper.compile(typeOf(CELL_FORMS.instant), typeOf(DATE));
    } catch {
      return undefined;
    }
  }

  /** ISO 8601 text as a Date. Null for MySQL's date of zeros. */
  read(text: string): Date | null | undefined {
    const date = USUAL_INSTANT.test(text) && new Date(text);
    // `Date` rolls 30 February over, and 24:00.
    if (date && date.getUTCDate() === Number(text.slice(8, 10))) return date;
    if (/^\s*0000-00-00([T ]00:00:00(\.0+)?Z?)?\s*$/.test(text)) return null;
    return this.#convert(CELL_FORMS.instant, DATE)?.(text) as Date | undefined;
  }

  /** A cell as a value of a field that holds dates. Undefined if the field would make it another date. */
  fill(cell: DateCell, field: DescribedField): unknown {
    const { kind } = cell;
    const form = formOf(field);
    this.hasDropped = false;
    if (form[0] === 'Date') return kind === 'time' ? undefined : this.#fillDate(cell);
    const text = isoTextOf(cell);
    const value = this.#convert(CELL_FORMS[kind], form)?.(text);
    const back = value === undefined ? text : this.#convert(form, CELL_FORMS[kind])?.(value);
    if (back === text) return value;
    const kept = cellOf(kind, back);
    this.hasDropped = !kept || !isSame(kept, cell);
    // A year of two digits may come back in another century.
    return kept && Math.abs(kept.milliseconds - cell.milliseconds) > YEAR ? undefined : value;
  }

  /** The time on the zone's clocks, unless that is another instant's too. */
  localTime(instant: Date): DateCell | undefined {
    const offset = this.#steadyOffset(instant.getTime());
    if (Number.isNaN(offset)) return this.#askLocalTime(instant);
    return {
      kind: 'dateTime',
      milliseconds: instant.getTime() + offset,
      nanoseconds: nanosecondsOf(instant),
    };
  }

  /** How far the zone's clocks are ahead from the day before a time to the day after. NaN if that changes. */
  #steadyOffset(time: number): number {
    const day = Math.floor(time / DAY);
    let offset = this.#offsets.get(day);
    if (offset === undefined) {
      const offsetOn = (other: number) =>
        (this.#askLocalTime(new Date(other * DAY))?.milliseconds ?? NaN) - other * DAY;
      offset = offsetOn(day - 1);
      if (offset !== offsetOn(day + 2)) offset = NaN;
      if (this.#offsets.size === MOST_DAYS) this.#offsets.clear();
      this.#offsets.set(day, offset);
    }
    return offset;
  }

  #askLocalTime(instant: Date): DateCell | undefined {
    const text = this.#convert(DATE, CELL_FORMS.dateTime)?.(instant);
    const back = typeof text === 'string' ? this.read(text) : undefined;
    return back && isSame(instantCell(back), instantCell(instant)) ? cellOf('dateTime', text) : undefined;
  }

  /** How a field's values become cells, if they are whole dates or times. */
  cellsOf(field: DescribedField): DateField | undefined {
    if (!holdsDates(field)) return undefined;
    const form = formOf(field);
    if (form[0] === 'Date') return { kind: 'instant', toCell: (value) => instantCell(value as Date) };
    const keeps = (kind: Kind) => {
      const back = this.#convert(form, CELL_FORMS[kind])?.(this.fill(PROBE, field));
      return typeof back === 'string' && (kind === 'date' || !back.includes('00:00:00'));
    };
    const kinds = [OF_INSTANTS.test(form[1]) ? 'instant' : 'dateTime', 'date', 'time'] as const;
    const kind = kinds.find(keeps);
    const read = kind && this.#convert(form, CELL_FORMS[kind]);
    return read && { kind, toCell: (value) => cellOf(kind, read(value)) };
  }

  #fillDate(cell: DateCell): Date | null | undefined {
    const { kind, milliseconds, nanoseconds = 0 } = cell;
    const offset = kind === 'instant' ? 0 : this.#steadyOffset(milliseconds);
    const date = preciseDate(milliseconds - offset, nanoseconds);
    return Number.isNaN(date.getTime()) ? this.read(isoTextOf(cell)) : date;
  }

  #convert(from: Form, to: Form): Convert | undefined {
    let known = this.#conversions.get(from);
    if (!known) this.#conversions.set(from, (known = new Map<Form, Convert | undefined>()));
    if (!known.has(to)) known.set(to, this.#compile(from, to));
    return known.get(to);
  }

  #compile(from: Form, to: Form): Convert | undefined {
    try {
      const { map } = this.mapper.compile(typeOf(from), typeOf(to));
      return (value) => {
        try {
          return map({ value }).value ?? undefined;
        } catch (error) {
          if (error instanceof MappingError) return undefined;
          throw error;
        }
      };
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
}
