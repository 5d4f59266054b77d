import type { Failure, Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { EVERYTHING } from '../calendar/details';
import {
  type Clock,
  type Decoded,
  fromMillis,
  millisOf,
  type Moment,
  onClock,
  partOf,
  type Parts,
  partsOf,
  REPEATED_HOUR,
} from '../calendar/moment';
import { guardParts } from '../calendar/validate';
import { expected, helper } from '../helpers';
import { parsePattern, type Pattern } from '../pattern/parse-pattern';
import type { Settings } from '../settings';
import type { Form } from './form';
import { piecesOf, writeText } from './pattern-text';

const TO_SECONDS = parsePattern('yyyy_MM_dd_T_HH_mm_ss'.split('_')) as Pattern;
const IN_UTC: Pattern = {
  ...(parsePattern('yyyy_MM_dd_T_HH_mm_ss_SSS'.split('_')) as Pattern),
  trailing: 'Z',
};
/** Reads nothing and gives 0, so that the scan has an output for the general path's milliseconds. */
const NO_FRACTION: ScanPiece = { kind: 'word', name: 'millisecond', words: [''] };

const NOT_ISO = expected('an ISO 8601 date that exists, such as 2024-03-15 or 2024-03-15T08:00:00Z');
const NOT_LOCAL = expected(
  'an ISO 8601 date that exists, with no offset or zone, such as 2024-03-15T08:00:00',
);

export function iso({ timeZone }: Settings): Form {
  const readOn = (ir: Ir, text: Value, clock: Clock): Moment => {
    const inUtc = clock === 'instant' || timeZone === 'UTC';
    const call = ir.call(helper(inUtc ? 'readIso' : 'readIsoWallClock', 'opaque'), text, timeZone);
    const { matched, parts } = readParts(ir, text, piecesOf(IN_UTC), call, NOT_ISO);
    if (inUtc) return { clock, parts };
    ir.loses(REPEATED_HOUR);
    // The usual spelling is an instant; the general path has given wall-clock time already.
    const millis = ir.let('millis', millisOf(ir, { clock, parts }));
    const shifted = ir.call(helper('instantToWallClock', 'integer'), millis, timeZone);
    return fromMillis(ir, clock, ir.select(matched, shifted, millis));
  };
  return {
    keeps: EVERYTHING,
    decode: (ir, text) => (clock) => readOn(ir, text, clock),
    encode: (ir, moment) => writeText(ir, IN_UTC, numbersOn(ir, moment, 'instant', timeZone)),
  };
}

export function isoLocal({ timeZone }: Settings): Form {
  return {
    keeps: EVERYTHING,
    decode(ir, text) {
      const call = ir.call(helper('readIsoLocal', 'opaque'), text);
      return {
        clock: 'wall',
        parts: readParts(ir, text, [...piecesOf(TO_SECONDS), NO_FRACTION], call, NOT_LOCAL).parts,
      };
    },
    encode(ir, moment) {
      const numbers = numbersOn(ir, moment, 'wall', timeZone);
      const millisecond = numbers.at(-1)!;
      const fraction = ir.select(ir.equal(millisecond, 0), '', ir.concat('.', ir.padded(millisecond, 3)));
      return ir.concat(writeText(ir, TO_SECONDS, numbers), fraction);
    },
  };
}

function readParts(ir: Ir, text: Value, pieces: readonly ScanPiece[], call: Value, failure: Failure) {
  const { matched, outputs } = ir.scan(text, pieces, { call, failure });
  const parts: Parts = Object.fromEntries(IN_UTC.elements.map(({ part }, index) => [part, outputs[index]]));
  guardParts(ir, parts, failure);
  return { matched, parts };
}

/** From the year down to the millisecond. */
function numbersOn(ir: Ir, moment: Decoded, clock: Clock, timeZone: string): Operand[] {
  const parts = partsOf(ir, onClock(ir, moment, clock, timeZone));
  return IN_UTC.elements.map(({ part }) => partOf(ir, parts, part));
}
