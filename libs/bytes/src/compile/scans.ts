import type { Scan } from '@fieldcast/core/scans';
import { MINUS, POINT } from '../ascii';
import {
  amountBefore,
  atPlaces,
  LONGEST_AMOUNT,
  type Marks,
  putUnits,
  takeAmount,
  unitsOf,
} from '../kernels/numbers/amounts';
import { WORD_DIGITS } from '../kernels/numbers/digits';
import { usualInteger } from '../kernels/numbers/usual-numbers';
import { marksOf, outputName, scan, scanInPlace } from '../kernels/scan';
import { sizeOf } from '../kernels/spans';
import type { Body, Label } from '../wasm/body';
import { I32, I64 } from '../wasm/expressions';
import type { Types } from '../wasm/signature';
import { TRUE } from './bindings';
import { argumentsOf } from './calls';
import type { Evaluator } from './evaluator';
import { callHostForIntegers } from './host-calls';
import { boolean, integer, type Value, type ValueOf } from './values';

export function emitScan(values: Evaluator, step: Scan): void {
  const { bindings, frame } = values;
  if (frame.unusual) {
    const outputs = scanQuickly(values, step, frame.unusual);
    bindings.alias(step.matched, TRUE);
    return step.outputs.forEach((variable, index) => bindings.bind(variable, outputs[index]!));
  }
  const text = values.span(step.text);
  const results = frame.f.call(scan(step.pieces, step.outputs.length), text);
  const outputs = step.outputs.map((_, index) => results[outputName(index)] as I64);
  bindings.bind(step.matched, boolean(results.matched));
  step.outputs.forEach((variable, index) => bindings.bind(variable, integer(outputs[index]!)));
  if (!step.general) return;
  const general = bindings.resolve(step.general.call);
  frame.f.if(results.matched.isZero(), () => {
    if (general.kind !== 'call')
      return callHostForIntegers(frame, (list) => list, [values.value(general)], outputs);
    callHostForIntegers(
      frame,
      general.helper.run,
      argumentsOf(general, (operand) => values.value(operand)),
      outputs,
    );
  });
}

function scanQuickly(values: Evaluator, { text: source, pieces, outputs }: Scan, unusual: Label): Value[] {
  const { f } = values.frame;
  const text = values.text(source);
  const only = pieces.length === 1 ? pieces[0] : undefined;
  if (only?.kind === 'integer') {
    // Its spelling spares writing it anew.
    const spelling = { start: f.let(text.start), end: f.let(text.end) };
    if (only.max < WORD_DIGITS) f.jumpIf(sizeOf(spelling).gt(only.max), unusual);
    const limits = { words: 1, digits: Math.max(only.max, WORD_DIGITS), largest: 10n ** BigInt(only.max) };
    return [{ type: 'integer', value: f.let(usualInteger(f, spelling, limits, unusual)), spelling }];
  }
  if (only?.kind === 'decimal') {
    const { isNegative, ...read } = readAmount(f, text, marksOf(only), unusual);
    const amount = only.places === undefined ? read : atPlaces(f, read, only.places, unusual);
    const magnitude = f.let(unitsOf(amount));
    const value = f.let(isNegative.choose(magnitude.negated(), magnitude));
    const write = (o: I32) => putUnits(f, o, amount, isNegative);
    return [{ type: 'integer', value, write }, integer(f.let(amount.places.widen()))];
  }
  const numbers = outputs.map(() => f.declare(I64));
  scanInPlace(f, pieces, text, numbers, unusual);
  return numbers.map(integer);
}

function readAmount<R extends Types>(f: Body<R>, text: ValueOf<'text'>, marks: Marks, unusual: Label) {
  if (text.shape && marks.mark === POINT) {
    const { isNegative, places } = text.shape;
    const size = f.let(sizeOf(text).sub(isNegative));
    f.jumpIf(size.isWithin(1, LONGEST_AMOUNT).isZero(), unusual);
    return { isNegative, ...amountBefore(f, text.end, size, places) };
  }
  const isNegative = f.let(I32.byteAt(text.start).eq(MINUS));
  const at = f.let(text.start.add(isNegative));
  const amount = takeAmount(f, { start: at, end: text.end }, marks, unusual);
  f.jumpIf(at.ne(text.end), unusual);
  return { isNegative, ...amount };
}
