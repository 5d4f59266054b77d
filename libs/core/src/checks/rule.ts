import type { Failure } from '../ir/nodes';
import { coreHelper } from '../ir/core-helpers';
import type { Ir, Value } from '../plugin/ir';
import { literalText } from '../plugin/literal';
import {
  type FieldTraits,
  PLUGIN_API_VERSION,
  type Rule,
  type RuleField,
  type TagSyntax,
} from '../plugin/rule';
import { type Bound, isWithinBound, type Scanned } from './bounds';
import { isFloat32 } from './float32';

const KINDS = ['int32', 'int64', 'float64', 'decimal', 'string'] as const;

type Kind = (typeof KINDS)[number];

const BOUNDS = {
  checkMin: { side: 'lower', inclusive: true, words: 'of at least' },
  checkMax: { side: 'upper', inclusive: true, words: 'of at most' },
  checkAbove: { side: 'lower', inclusive: false, words: 'above' },
  checkBelow: { side: 'upper', inclusive: false, words: 'below' },
} as const;

const SAFE_BOUNDS: readonly Bound[] = [
  { ...BOUNDS.checkMin, limit: String(Number.MIN_SAFE_INTEGER) },
  { ...BOUNDS.checkMax, limit: String(Number.MAX_SAFE_INTEGER) },
];

/** Every float from here on is whole, and adding this to a smaller one rounds it. */
const ALL_WHOLE = 2 ** 52;

interface Checks {
  readonly kind: Kind;
  readonly whole: boolean;
  readonly float32: boolean;
  readonly bounds: readonly Bound[];
}

const alone: TagSyntax = (words) => words.length === 0;
const number: TagSyntax = (words) => words.length === 1 && /^(?:minus)?\d+(?:p\d+)?$/.test(words[0]!);

/** What a target may hold. It is always installed, because imported types need it whichever rules there are. */
export const checks: Rule = {
  name: 'checks',
  apiVersion: PLUGIN_API_VERSION,
  tags: {
    checkMin: number,
    checkMax: number,
    checkAbove: number,
    checkBelow: number,
    checkWhole: alone,
    checkSafeInteger: alone,
    checkFloat32: alone,
    checkNumber: alone,
  },
  describe,
};

function describe(field: RuleField): FieldTraits | undefined {
  const { tags, type } = field;
  if (tags.size === 0) return undefined;
  const kind =
    KINDS.find((each) => each === type.kind) ??
    field.refuse(`${[...tags.keys()][0]} goes on a number or string, not on a field of type ${type.kind}.`);
  const given = Object.entries(BOUNDS).flatMap(([tag, bound]) =>
    tags.has(tag) ? { ...bound, limit: literalText(tags.get(tag)!) } : [],
  );
  const safe = tags.has('checkSafeInteger');
  const wanted = {
    kind,
    whole: safe || tags.has('checkWhole'),
    float32: tags.has('checkFloat32'),
    bounds: safe ? [...given, ...SAFE_BOUNDS] : given,
  };
  return {
    blankIsNull: kind === 'string',
    finish: (ir, value) => check(ir, ir.let('checked', value), wanted),
  };
}

function failureOf({ kind, whole, float32, bounds }: Checks): Failure {
  const limits = [
    ...bounds.map(({ words, limit }) => ` ${words} ${limit}`),
    ...(float32 ? [' that a 32-bit float holds without losing digits'] : []),
  ];
  const what = whole || kind === 'int32' || kind === 'int64' ? 'a whole number' : 'a number';
  return { code: 'invalid-number', reason: `the target takes only ${what}${limits.join(' and')}.` };
}

function check(ir: Ir, given: Value, wanted: Checks): Value {
  const { kind, whole, float32, bounds } = wanted;
  const failure = failureOf(wanted);
  const scanned = given.type === 'text' ? scanNumber(ir, given) : undefined;
  const value = scanned ? checkText(ir, given, scanned, wanted, failure) : given;
  if (whole && value.type === 'float') ir.guard(isWhole(ir, value), failure);
  for (const bound of bounds) ir.guard(isWithinBound(ir, value, bound, scanned), failure);
  if (float32) ir.guard(isFloat32(ir, ir.convert(value, kind, 'float64', failure)), failure);
  return value;
}

function scanNumber(ir: Ir, text: Value): Scanned {
  const { matched, outputs } = ir.scan(text, [{ kind: 'decimal', name: 'units' }]);
  return { matched, units: outputs[0]!, places: outputs[1]! };
}

function checkText(
  ir: Ir,
  text: Value,
  { matched, places }: Scanned,
  wanted: Checks,
  failure: Failure,
): Value {
  if (wanted.kind === 'decimal' && !wanted.whole) return text;
  const general = ir.call(coreHelper(wanted.whole ? 'wholeText' : 'numberText', 'text'), text);
  const when = wanted.whole ? ir.and(matched, ir.equal(places, 0)) : matched;
  return ir.let('number', ir.attempt(general, failure, { when, value: text }));
}

function isWhole(ir: Ir, float: Value): Value {
  const size = ir.let('size', ir.select(ir.less(float, 0), ir.subtract(0, float), float));
  return ir.or(ir.atMost(ALL_WHOLE, size), ir.equal(ir.subtract(ir.add(size, ALL_WHOLE), ALL_WHOLE), size));
}
