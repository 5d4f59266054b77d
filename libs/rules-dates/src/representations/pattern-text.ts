import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { detailsOf } from '../calendar/details';
import type { Layout } from '../general/read-pattern';
import { expected, helper } from '../helpers';
import { type Element, formatPattern, type Pattern } from '../pattern/parse-pattern';
import { momentFrom, numbersFor, zeroMeansNull } from '../pattern/pattern-parts';
import type { Settings } from '../settings';
import type { Form } from './form';

/** A pattern written as text, or the reason why it could not be read back. */
export function patternText(pattern: Pattern, settings: Settings): Form | string {
  const { elements } = pattern;
  const runTogether = (left: Element, right: Element) =>
    right.before === '' && !left.names && !right.names && (left.unpadded || right.unpadded);
  if (elements.some((element, at) => at > 0 && runTogether(elements[at - 1]!, element))) {
    return 'An unpadded number cannot run into another. Write MM and dd, or put a separator between them.';
  }
  const failure = expected(`a date that exists, written as ${formatPattern(pattern)}`);
  const pieces = piecesOf(pattern);

  const isZero = (ir: Ir, text: Value) => {
    const { matched, outputs } = ir.scan(text, pieces);
    const allZero = ir.and(...outputs.map((number) => ir.equal(number, 0)));
    return ir.select(matched, allZero, ir.call(helper('isZeroDate', 'boolean'), text));
  };

  return {
    keeps: detailsOf(pattern),
    decode(ir, text) {
      const call = ir.call(helper('readPattern', 'opaque'), text, ir.constant(layoutOf(pattern)));
      return momentFrom(ir, pattern, ir.scan(text, pieces, { call, failure }).outputs, settings, failure);
    },
    encode: (ir, moment) => writeText(ir, pattern, numbersFor(ir, pattern, moment, settings)),
    isNull: zeroMeansNull(pattern) ? isZero : undefined,
  };
}

/** The spelling that the pattern writes, which is the one that is read inline. */
export function piecesOf({ elements, trailing }: Pattern): ScanPiece[] {
  const separator = (text: string): ScanPiece[] => (text === '' ? [] : [{ kind: 'literal', text }]);
  const piece = ({ part: name, names, width, unpadded }: Element): ScanPiece =>
    names
      ? { kind: 'word', name, words: names, first: 1 }
      : { kind: 'digits', name, min: unpadded ? 1 : width, max: width };
  return [
    ...elements.flatMap((element) => [...separator(element.before), piece(element)]),
    ...separator(trailing),
  ];
}

export function writeText(ir: Ir, { elements, trailing }: Pattern, numbers: readonly Operand[]): Value {
  const write = ({ names, unpadded, width }: Element, number: Operand) => {
    if (names) return ir.lookUp(names, ir.subtract(number, 1));
    return unpadded ? ir.convert(number, 'integer', 'string') : ir.padded(number, width);
  };
  return ir.concat(
    ...elements.flatMap((element, index) => [element.before, write(element, numbers[index]!)]),
    trailing,
  );
}

function layoutOf({ elements, trailing }: Pattern): Layout {
  const separators = [...elements.map(({ before }) => before), trailing];
  return {
    tokens: elements.map(({ token }) => token),
    separated: separators.map((separator) => separator !== ''),
    withT: [...separators.keys()].filter((at) => separators[at]!.includes('T')),
    refusesOffset:
      trailing === '' &&
      ['HH', 'mm', 'ss'].includes(elements.at(-1)!.token) &&
      elements.slice(-2).every(({ before }) => !before.includes('-')),
  };
}
