import { pushAll, pushCode, pushSigned, pushUnsigned } from './byte-list';
import { CONTROL, F64_CODES, I32_CODES, I64_CODES, SIMD_CODES, type TypeName } from './instructions';

const NONE: readonly never[] = [];

/** One instruction with its operands. It is computed each time that a statement uses it, and changes nothing. */
export abstract class Expression {
  abstract readonly type: TypeName;
  /** Its index, if it is a local variable. */
  local: number | undefined = undefined;

  constructor(
    private readonly code: number,
    private readonly operands: readonly Expression[] = NONE,
    private readonly immediates: readonly number[] = NONE,
  ) {}

  /** Whether it costs nothing to repeat. */
  get isAtom(): boolean {
    return this.operands.length === 0;
  }

  encode(bytes: number[]): void {
    for (let at = 0; at < this.operands.length; at++) this.operands[at]!.encode(bytes);
    pushAll(pushCode(bytes, this.code), this.immediates);
  }

  protected another(code: number, operands: readonly Expression[]): this {
    return new (this.constructor as Type<this>)(code, operands);
  }
}

export type Type<E extends Expression = Expression> = (new (
  code: number,
  operands?: readonly Expression[],
  immediates?: readonly number[],
) => E) & { readonly typeName: TypeName };

/** An address, or a constant one. */
export type Address = I32 | number;

/** No alignment is promised. */
export const memoryArgument = (offset: number): number[] => pushUnsigned([0], offset);

const load = <E extends Expression>(type: Type<E>, code: number, address: Address, offset: number) =>
  new type(code, [I32.of(address)], memoryArgument(offset));

/** Comparisons and division are signed, unless their name ends in U. */
abstract class Integer<Literal> extends Expression {
  protected abstract readonly codes: typeof I32_CODES | typeof I64_CODES;
  protected abstract lift(operand: this | Literal): Expression;

  add(other: this | Literal): this {
    return this.another(this.codes.add, [this, this.lift(other)]);
  }
  sub(other: this | Literal): this {
    return this.another(this.codes.sub, [this, this.lift(other)]);
  }
  mul(other: this | Literal): this {
    return this.another(this.codes.mul, [this, this.lift(other)]);
  }
  div(other: this | Literal): this {
    return this.another(this.codes.div_s, [this, this.lift(other)]);
  }
  divU(other: this | Literal): this {
    return this.another(this.codes.div_u, [this, this.lift(other)]);
  }
  rem(other: this | Literal): this {
    return this.another(this.codes.rem_s, [this, this.lift(other)]);
  }
  remU(other: this | Literal): this {
    return this.another(this.codes.rem_u, [this, this.lift(other)]);
  }
  and(other: this | Literal): this {
    return this.another(this.codes.and, [this, this.lift(other)]);
  }
  or(other: this | Literal): this {
    return this.another(this.codes.or, [this, this.lift(other)]);
  }
  xor(other: this | Literal): this {
    return this.another(this.codes.xor, [this, this.lift(other)]);
  }
  shl(other: this | Literal): this {
    return this.another(this.codes.shl, [this, this.lift(other)]);
  }
  shr(other: this | Literal): this {
    return this.another(this.codes.shr_s, [this, this.lift(other)]);
  }
  shrU(other: this | Literal): this {
    return this.another(this.codes.shr_u, [this, this.lift(other)]);
  }
  clz(): this {
    return this.another(this.codes.clz, [this]);
  }
  ctz(): this {
    return this.another(this.codes.ctz, [this]);
  }
  popcnt(): this {
    return this.another(this.codes.popcnt, [this]);
  }
  eq(other: this | Literal): I32 {
    return new I32(this.codes.eq, [this, this.lift(other)]);
  }
  ne(other: this | Literal): I32 {
    return new I32(this.codes.ne, [this, this.lift(other)]);
  }
  lt(other: this | Literal): I32 {
    return new I32(this.codes.lt_s, [this, this.lift(other)]);
  }
  le(other: this | Literal): I32 {
    return new I32(this.codes.le_s, [this, this.lift(other)]);
  }
  gt(other: this | Literal): I32 {
    return new I32(this.codes.gt_s, [this, this.lift(other)]);
  }
  ge(other: this | Literal): I32 {
    return new I32(this.codes.ge_s, [this, this.lift(other)]);
  }
  ltU(other: this | Literal): I32 {
    return new I32(this.codes.lt_u, [this, this.lift(other)]);
  }
  leU(other: this | Literal): I32 {
    return new I32(this.codes.le_u, [this, this.lift(other)]);
  }
  gtU(other: this | Literal): I32 {
    return new I32(this.codes.gt_u, [this, this.lift(other)]);
  }
  /** Also the opposite of a condition. */
  isZero(): I32 {
    return new I32(this.codes.eqz, [this]);
  }
  /** Both ends are included. */
  isWithin(this: Integer<number>, least: number, most: number): I32 {
    return this.sub(least).leU(most - least);
  }
}

export class I32 extends Integer<number> {
  static readonly typeName = 'i32';
  readonly type = 'i32';
  protected readonly codes = I32_CODES;

  static of(value: I32 | number): I32 {
    return typeof value === 'number' ? new I32(I32_CODES.const, NONE, pushSigned([], value | 0)) : value;
  }
  static at(address: Address, offset = 0): I32 {
    return load(I32, I32_CODES.load, address, offset);
  }
  static byteAt(address: Address, offset = 0): I32 {
    return load(I32, I32_CODES.load8_u, address, offset);
  }
  static twoBytesAt(address: Address, offset = 0): I32 {
    return load(I32, I32_CODES.load16_u, address, offset);
  }

  widen(): I64 {
    return new I64(I64_CODES.extend_i32_u, [this]);
  }
  widenSigned(): I64 {
    return new I64(I64_CODES.extend_i32_s, [this]);
  }
  /** Computes both, and gives one by this condition. */
  choose<E extends Expression>(whenTrue: E, whenFalse: E): E {
    return new (whenTrue.constructor as Type<E>)(CONTROL.select, [whenTrue, whenFalse, this]);
  }
  min(other: I32 | number): I32 {
    return (this as I32).lt(other).choose<I32>(this, I32.of(other));
  }
  isOneOf(values: readonly number[]): I32 {
    return values.map((value) => this.eq(value)).reduce((any, next) => any.or(next));
  }
  protected lift(operand: I32 | number): I32 {
    return I32.of(operand);
  }
}

export class I64 extends Integer<number | bigint> {
  static readonly typeName = 'i64';
  readonly type = 'i64';
  protected readonly codes = I64_CODES;

  static of(value: I64 | number | bigint): I64 {
    return typeof value === 'object' ? value : new I64(I64_CODES.const, NONE, pushSigned([], value));
  }
  static at(address: Address, offset = 0): I64 {
    return load(I64, I64_CODES.load, address, offset);
  }

  narrow(): I32 {
    return new I32(I32_CODES.wrap_i64, [this]);
  }
  toFloat(): F64 {
    return new F64(F64_CODES.convert_i64_s, [this]);
  }
  asFloatBits(): F64 {
    return new F64(F64_CODES.reinterpret_i64, [this]);
  }
  negated(): I64 {
    return I64.of(0).sub(this);
  }
  protected lift(operand: I64 | number | bigint): I64 {
    return I64.of(operand);
  }
}

export class F64 extends Expression {
  static readonly typeName = 'f64';
  readonly type = 'f64';

  static of(value: F64 | number): F64 {
    if (typeof value === 'object') return value;
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(value);
    return new F64(F64_CODES.const, NONE, [...bytes]);
  }
  static at(address: Address, offset = 0): F64 {
    return load(F64, F64_CODES.load, address, offset);
  }

  add(other: F64 | number): F64 {
    return new F64(F64_CODES.add, [this, F64.of(other)]);
  }
  sub(other: F64 | number): F64 {
    return new F64(F64_CODES.sub, [this, F64.of(other)]);
  }
  mul(other: F64 | number): F64 {
    return new F64(F64_CODES.mul, [this, F64.of(other)]);
  }
  div(other: F64 | number): F64 {
    return new F64(F64_CODES.div, [this, F64.of(other)]);
  }
  eq(other: F64 | number): I32 {
    return new I32(F64_CODES.eq, [this, F64.of(other)]);
  }
  lt(other: F64 | number): I32 {
    return new I32(F64_CODES.lt, [this, F64.of(other)]);
  }
  le(other: F64 | number): I32 {
    return new I32(F64_CODES.le, [this, F64.of(other)]);
  }
  abs(): F64 {
    return new F64(F64_CODES.abs, [this]);
  }
  neg(): F64 {
    return new F64(F64_CODES.neg, [this]);
  }
  trunc(): F64 {
    return new F64(F64_CODES.trunc, [this]);
  }
  /** Drops the fraction, and stops at the ends of the range. */
  toInteger(): I64 {
    return new I64(I64_CODES.trunc_sat_f64_s, [this]);
  }
  bits(): I64 {
    return new I64(I64_CODES.reinterpret_f64, [this]);
  }
}

export const VECTOR_BYTES = 16;

/** Sixteen bytes. A number stands for that byte in every lane, and a test gives 255 where it holds. */
export class V128 extends Expression {
  static readonly typeName = 'v128';
  readonly type = 'v128';

  static of(value: V128 | number): V128 {
    if (typeof value === 'object') return value;
    return new V128(SIMD_CODES['v128.const'], NONE, Array<number>(VECTOR_BYTES).fill(value & 0xff));
  }
  static at(address: Address, offset = 0): V128 {
    return load(V128, SIMD_CODES['v128.load'], address, offset);
  }

  eq(other: V128 | number): V128 {
    return new V128(SIMD_CODES['i8x16.eq'], [this, V128.of(other)]);
  }
  lt(other: V128 | number): V128 {
    return new V128(SIMD_CODES['i8x16.lt_s'], [this, V128.of(other)]);
  }
  add(other: V128 | number): V128 {
    return new V128(SIMD_CODES['i8x16.add'], [this, V128.of(other)]);
  }
  and(other: V128 | number): V128 {
    return new V128(SIMD_CODES['v128.and'], [this, V128.of(other)]);
  }
  or(other: V128 | number): V128 {
    return new V128(SIMD_CODES['v128.or'], [this, V128.of(other)]);
  }
  xor(other: V128 | number): V128 {
    return new V128(SIMD_CODES['v128.xor'], [this, V128.of(other)]);
  }
  /** Moves the range to the bottom of the signed bytes, where one comparison settles it. */
  isWithin(least: number, most: number): V128 {
    return this.add(0x80 - least).lt(0x81 + most - least);
  }
  isOneOf(values: readonly number[]): V128 {
    return values.map((value) => this.eq(value)).reduce((any, next) => any.or(next));
  }
  /** Each lane's top bit, the first lane lowest. */
  mask(): I32 {
    return new I32(SIMD_CODES['i8x16.bitmask'], [this]);
  }
}
