import { byte, encodeAll, type Encoded, signed, unsigned } from './encoding';
import * as instructions from './instructions';

export const CONTROL = encodeAll(instructions.CONTROL);
const I32_CODES = encodeAll(instructions.I32_CODES);
const I64_CODES = encodeAll(instructions.I64_CODES);
const F64_CODES = encodeAll(instructions.F64_CODES);
const SIMD_CODES = encodeAll(instructions.SIMD_CODES);

export const STORES = {
  byte: I32_CODES.store8,
  i32: I32_CODES.store,
  i64: I64_CODES.store,
  f64: F64_CODES.store,
  v128: SIMD_CODES['v128.store'],
};

/** Instructions that give one value. It is computed each time that a statement uses it, and changes nothing. */
export abstract class Expression {
  abstract readonly type: instructions.TypeName;
  declare readonly code: Encoded;
  /** Whether it costs nothing to repeat. */
  declare readonly isAtom: boolean;

  constructor(code: Encoded, isAtom = false) {
    this.code = code;
    this.isAtom = isAtom;
  }
}

export type Type<E extends Expression = Expression> = (new (code: Encoded, isAtom?: boolean) => E) & {
  readonly typeName: instructions.TypeName;
};

/** An address, or a constant one. */
export type Address = I32 | number;

/** No alignment is promised. */
export const memoryArgument = (offset: number): Encoded => '\0' + unsigned(offset);

const load = <E extends Expression>(type: Type<E>, code: Encoded, address: Address, offset: number) =>
  new type(I32.of(address).code + code + memoryArgument(offset));

/** Comparisons and division are signed, unless their name ends in U. */
abstract class Integer<Literal> extends Expression {
  protected abstract readonly codes: typeof I32_CODES | typeof I64_CODES;
  protected abstract lift(operand: this | Literal): Expression;

  private another(code: Encoded, other?: this | Literal): this {
    const operands = other === undefined ? this.code : this.code + this.lift(other).code;
    return new (this.constructor as Type<this>)(operands + code);
  }
  private test(code: Encoded, other: this | Literal): I32 {
    return new I32(this.code + this.lift(other).code + code);
  }

  add(other: this | Literal): this {
    return this.another(this.codes.add, other);
  }
  sub(other: this | Literal): this {
    return this.another(this.codes.sub, other);
  }
  mul(other: this | Literal): this {
    return this.another(this.codes.mul, other);
  }
  div(other: this | Literal): this {
    return this.another(this.codes.div_s, other);
  }
  divU(other: this | Literal): this {
    return this.another(this.codes.div_u, other);
  }
  rem(other: this | Literal): this {
    return this.another(this.codes.rem_s, other);
  }
  remU(other: this | Literal): this {
    return this.another(this.codes.rem_u, other);
  }
  and(other: this | Literal): this {
    return this.another(this.codes.and, other);
  }
  or(other: this | Literal): this {
    return this.another(this.codes.or, other);
  }
  xor(other: this | Literal): this {
    return this.another(this.codes.xor, other);
  }
  shl(other: this | Literal): this {
    return this.another(this.codes.shl, other);
  }
  shr(other: this | Literal): this {
    return this.another(this.codes.shr_s, other);
  }
  shrU(other: this | Literal): this {
    return this.another(this.codes.shr_u, other);
  }
  clz(): this {
    return this.another(this.codes.clz);
  }
  ctz(): this {
    return this.another(this.codes.ctz);
  }
  popcnt(): this {
    return this.another(this.codes.popcnt);
  }
  eq(other: this | Literal): I32 {
    return this.test(this.codes.eq, other);
  }
  ne(other: this | Literal): I32 {
    return this.test(this.codes.ne, other);
  }
  lt(other: this | Literal): I32 {
    return this.test(this.codes.lt_s, other);
  }
  le(other: this | Literal): I32 {
    return this.test(this.codes.le_s, other);
  }
  gt(other: this | Literal): I32 {
    return this.test(this.codes.gt_s, other);
  }
  ge(other: this | Literal): I32 {
    return this.test(this.codes.ge_s, other);
  }
  ltU(other: this | Literal): I32 {
    return this.test(this.codes.lt_u, other);
  }
  leU(other: this | Literal): I32 {
    return this.test(this.codes.le_u, other);
  }
  gtU(other: this | Literal): I32 {
    return this.test(this.codes.gt_u, other);
  }
  /** Also the opposite of a condition. */
  isZero(): I32 {
    return new I32(this.code + this.codes.eqz);
  }
  /** Both ends are included. */
  isWithin(this: Integer<number>, least: number, most: number): I32 {
    return this.sub(least).leU(most - least);
  }
}

export class I32 extends Integer<number> {
  static readonly typeName = 'i32';
  get type() {
    return 'i32' as const;
  }
  protected get codes() {
    return I32_CODES;
  }

  static of(value: I32 | number): I32 {
    return typeof value === 'number' ? new I32(I32_CODES.const + signed(value | 0), true) : value;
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
    return new I64(this.code + I64_CODES.extend_i32_u);
  }
  widenSigned(): I64 {
    return new I64(this.code + I64_CODES.extend_i32_s);
  }
  /** Computes both, and gives one by this condition. */
  choose<E extends Expression>(whenTrue: E, whenFalse: E): E {
    return new (whenTrue.constructor as Type<E>)(whenTrue.code + whenFalse.code + this.code + CONTROL.select);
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
  get type() {
    return 'i64' as const;
  }
  protected get codes() {
    return I64_CODES;
  }

  static of(value: I64 | number | bigint): I64 {
    return typeof value === 'object' ? value : new I64(I64_CODES.const + signed(value), true);
  }
  static at(address: Address, offset = 0): I64 {
    return load(I64, I64_CODES.load, address, offset);
  }

  narrow(): I32 {
    return new I32(this.code + I32_CODES.wrap_i64);
  }
  toFloat(): F64 {
    return new F64(this.code + F64_CODES.convert_i64_s);
  }
  asFloatBits(): F64 {
    return new F64(this.code + F64_CODES.reinterpret_i64);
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
  get type() {
    return 'f64' as const;
  }

  static of(value: F64 | number): F64 {
    if (typeof value === 'object') return value;
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(value);
    return new F64(F64_CODES.const + bytes.toString('latin1'), true);
  }
  static at(address: Address, offset = 0): F64 {
    return load(F64, F64_CODES.load, address, offset);
  }

  add(other: F64 | number): F64 {
    return new F64(this.code + F64.of(other).code + F64_CODES.add);
  }
  sub(other: F64 | number): F64 {
    return new F64(this.code + F64.of(other).code + F64_CODES.sub);
  }
  mul(other: F64 | number): F64 {
    return new F64(this.code + F64.of(other).code + F64_CODES.mul);
  }
  div(other: F64 | number): F64 {
    return new F64(this.code + F64.of(other).code + F64_CODES.div);
  }
  eq(other: F64 | number): I32 {
    return new I32(this.code + F64.of(other).code + F64_CODES.eq);
  }
  lt(other: F64 | number): I32 {
    return new I32(this.code + F64.of(other).code + F64_CODES.lt);
  }
  le(other: F64 | number): I32 {
    return new I32(this.code + F64.of(other).code + F64_CODES.le);
  }
  abs(): F64 {
    return new F64(this.code + F64_CODES.abs);
  }
  neg(): F64 {
    return new F64(this.code + F64_CODES.neg);
  }
  trunc(): F64 {
    return new F64(this.code + F64_CODES.trunc);
  }
  /** Drops the fraction, and stops at the ends of the range. */
  toInteger(): I64 {
    return new I64(this.code + I64_CODES.trunc_sat_f64_s);
  }
  bits(): I64 {
    return new I64(this.code + I64_CODES.reinterpret_f64);
  }
}

export const VECTOR_BYTES = 16;

/** Sixteen bytes. A number stands for that byte in every lane, and a test gives 255 where it holds. */
export class V128 extends Expression {
  static readonly typeName = 'v128';
  get type() {
    return 'v128' as const;
  }

  static of(value: V128 | number): V128 {
    if (typeof value === 'object') return value;
    return new V128(SIMD_CODES['v128.const'] + byte(value & 0xff).repeat(VECTOR_BYTES), true);
  }
  static at(address: Address, offset = 0): V128 {
    return load(V128, SIMD_CODES['v128.load'], address, offset);
  }

  eq(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['i8x16.eq']);
  }
  lt(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['i8x16.lt_s']);
  }
  add(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['i8x16.add']);
  }
  and(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['v128.and']);
  }
  or(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['v128.or']);
  }
  xor(other: V128 | number): V128 {
    return new V128(this.code + V128.of(other).code + SIMD_CODES['v128.xor']);
  }
  /** Moves the range to the bottom of the signed bytes, where one comparison settles it. */
  isWithin(least: number, most: number): V128 {
    return this.add(0x80 - least).lt(0x81 + most - least);
  }
  isOneOf(values: readonly number[]): V128 {
    return values.map((value) => this.eq(value)).reduce((any, next) => any.or(next));
  }
  /** The lanes that `indexes` names, and 0 for one above 15. */
  swizzle(indexes: V128): V128 {
    return new V128(this.code + indexes.code + SIMD_CODES['i8x16.swizzle']);
  }
  half(index: 0 | 1): I64 {
    return new I64(this.code + SIMD_CODES['i64x2.extract_lane'] + byte(index));
  }
  /** Each lane's top bit, the first lane lowest. */
  mask(): I32 {
    return new I32(this.code + SIMD_CODES['i8x16.bitmask']);
  }
}
