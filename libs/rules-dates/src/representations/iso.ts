import { onClock, partOf, type Parts, partsOf } from '../calendar/moment';
import { guardParts } from '../calendar/validate';
import { expected, helper } from '../helpers';
import { parsePattern, type Pattern } from '../pattern/parse-pattern';
import type { Settings } from '../settings';
import type { Form } from './form';
import { piecesOf, writeText } from './pattern-text';

const PATTERN: Pattern = {
  ...(parsePattern('yyyy_MM_dd_T_HH_mm_ss_SSS'.split('_')) as Pattern),
  trailing: 'Z',
};
const FAILURE = expected('an ISO 8601 date that exists, such as 2024-03-15 or 2024-03-15T08:00:00Z');

export function iso({ timeZone }: Settings): Form {
  return {
    decode(ir, text) {
      const call = ir.call(helper('readIso', 'opaque'), text, timeZone);
      const { outputs } = ir.scan(text, piecesOf(PATTERN), { call, failure: FAILURE });
      const parts: Parts = Object.fromEntries(
        PATTERN.elements.map(({ part }, index) => [part, outputs[index]]),
      );
      guardParts(ir, parts, FAILURE);
      return { clock: 'instant', parts };
    },
    encode(ir, moment) {
      const parts = partsOf(ir, onClock(ir, moment, 'instant', timeZone));
      return writeText(
        ir,
        PATTERN,
        PATTERN.elements.map(({ part }) => partOf(ir, parts, part)),
      );
    },
  };
}
