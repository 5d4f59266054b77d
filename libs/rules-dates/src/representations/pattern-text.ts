import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { detailsOf } from '../calendar/details';
import { type Fraction, placesFor, writeFraction } from '../calendar/fraction';
import { atOffset, calendarParts, type Offset, onWall, UTC } from '../calendar/moment';
import type { Parts } from '../calendar/reading';
import { writeOffset, writeZoneId, writeZoneName, zoneIdOf } from '../calendar/write-offset';
import { hasZeroDate } from '../general/scan-outputs';
import { expected, helper, readOnce } from '../helpers';
import { type Element, formatPattern, isVaryingFraction, type Pattern } from '../pattern/parse-pattern';
import { isAllZeros, momentFrom, numberFor, ZONE_WORDS } from '../pattern/pattern-parts';
import type { Settings } from '../settings';
import type { Form } from './form';

/** A scan matches only printable ASCII, so each other character of a pattern is first replaced by one of these. */
const STAND_INS = '|~^#$%&*;!?@';
/** What recent releases of Java and JavaScript write before AM and PM. */
const NARROW_SPACE = '\u202f';

/** `tag` is the pattern's words joined by `_`, from which the general path builds its reader. */
export function patternText(pattern: Pattern, tag: string, settings: Settings): Form {
  const failure = expected(`a date that exists, written as ${formatPattern(pattern)}`);
  const has = (part: Element['part']) => pattern.elements.some((element) => element.part === part);
  const scan = readOnce((ir, text) => {
    const call = settings.orJava
      ? ir.call(helper('readDateOrJava', 'opaque'), text, tag, settings.zone ?? settings.timeZone)
      : ir.call(helper('readDate', 'opaque'), text, tag);
    return ir.scan(scannable(ir, text, pattern), piecesOf(pattern), { call, failure }).outputs;
  });

  return {
    keeps: detailsOf(pattern),
    isNull: hasZeroDate(pattern) ? (ir, text) => isAllZeros(ir, pattern, scan(ir, text)) : undefined,
    decode(ir, text) {
      const moment = momentFrom(ir, pattern, scan(ir, text), settings, (valid) => ir.guard(valid, failure));
      return has('zone') ? { ...moment, zoneId: ir.call(helper('zoneIdIn', 'text'), text, tag) } : moment;
    },
    encode(ir, moment) {
      const { reading, offset } =
        has('offset') || has('zone')
          ? atOffset(ir, moment, settings)
          : { reading: onWall(ir, moment, settings) };
      const zone = ({ token }: Element) =>
        token === 'VV'
          ? writeZoneId(ir, zoneIdOf(ir, moment, settings), offset!)
          : writeZoneName(ir, offset!, settings.zone);
      return writeText(ir, pattern, {
        parts: calendarParts(ir, reading),
        fraction: reading.fraction,
        offset,
        zone,
      });
    },
  };
}

export function scannable(ir: Ir, text: Value, pattern: Pattern): Value {
  const standIns = standInsFor(pattern);
  const replaced = [...standIns].reduce(
    (done, [given, standIn]) => ir.replaceAll(done, given, standIn),
    text,
  );
  const hasSpacedHalf = pattern.elements.some(({ part, before }) => part === 'half' && before === ' ');
  if (!hasSpacedHalf || standIns.size > 0) return replaced;
  return ir.select(ir.less(ir.indexOf(text, NARROW_SPACE), 0), text, ir.replaceAll(text, NARROW_SPACE, ' '));
}

function standInsFor({ elements, trailing }: Pattern): Map<string, string> {
  const characters = new Set((elements.map(({ before }) => before).join('') + trailing).match(/[^ -~]/gu));
  return new Map([...characters].map((character, at) => [character, STAND_INS[at % STAND_INS.length]!]));
}

/** The spelling that the pattern writes, which is the one that is read inline. */
export function piecesOf(pattern: Pattern): ScanPiece[] {
  const { elements, trailing } = pattern;
  const standIns = standInsFor(pattern);
  const separator = (text: string): ScanPiece[] =>
    text === ''
      ? []
      : [{ kind: 'literal', text: [...text].map((each) => standIns.get(each) ?? each).join('') }];
  const pieces = (element: Element): ScanPiece[] => {
    const { part: name, names, width, unpadded } = element;
    if (names) return [{ kind: 'word', name, words: names, first: 1 }];
    if (width) return [{ kind: 'digits', name, min: unpadded ? 1 : width, max: width }];
    if (name === 'fraction') return [{ kind: 'fraction', name }];
    const offset = { kind: 'offset', name: 'offset' } as const;
    return name === 'zone' ? [{ kind: 'word', name, words: ZONE_WORDS, first: 1 }, offset] : [offset];
  };
  return [
    ...elements.flatMap((element) => [...separator(element.before), ...pieces(element)]),
    ...separator(trailing),
  ];
}

interface Shown {
  readonly parts: Parts;
  readonly fraction: Fraction;
  readonly offset?: Offset;
  readonly zone?: (element: Element) => Operand;
}

export function writeText(
  ir: Ir,
  { elements, trailing }: Pattern,
  { parts, fraction, offset, zone }: Shown,
): Value {
  const write = (element: Element): Operand => {
    const { part, names, unpadded, width, style, precision } = element;
    if (part === 'zone') return zone!(element);
    if (style) return writeOffset(ir, offset!, style);
    if (isVaryingFraction(element)) return writeFraction(ir, fraction, placesFor(ir, fraction, precision!));
    const number = numberFor(ir, element, parts, fraction);
    if (names) return ir.lookUp(names, ir.subtract(number, 1));
    return unpadded ? ir.convert(number, 'integer', 'string') : ir.padded(number, width!);
  };
  const texts = elements.map((element) => ir.concat(element.before, write(element)));
  // A start whose every position is known is made in one step, unless it is joined to what varies.
  const count = elements.findIndex(({ width, unpadded, style }) =>
    style ? offset !== UTC : !width || unpadded,
  );
  const start = count > 1 ? [ir.let('start', ir.concat(...texts.splice(0, count)))] : [];
  return ir.concat(...start, ...texts, trailing);
}
