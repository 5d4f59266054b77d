// The instructions in use, by their names in WebAssembly's text format. Both the encoder and the printer go by these.

export const VALUE_TYPES = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;
export type TypeName = keyof typeof VALUE_TYPES;

export const NO_RESULT = 0x40;
export const [MISC_PREFIX, SIMD_PREFIX] = [0xfc, 0xfd];

/** A code above 255 is a prefix, times this, and a number. */
export const PREFIXED = 0x1000;
const misc = (code: number) => MISC_PREFIX * PREFIXED + code;
const simd = (code: number) => SIMD_PREFIX * PREFIXED + code;

// prettier-ignore
export const CONTROL = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, br_if: 0x0d,
  return: 0x0f, call: 0x10, call_indirect: 0x11, drop: 0x1a, select: 0x1b, 'local.get': 0x20, 'local.set': 0x21,
} as const;

// prettier-ignore
export const I32_CODES = {
  load: 0x28, load8_u: 0x2d, load16_u: 0x2f, store: 0x36, store8: 0x3a, store16: 0x3b, const: 0x41,
  eqz: 0x45, eq: 0x46, ne: 0x47, lt_s: 0x48, lt_u: 0x49, gt_s: 0x4a, gt_u: 0x4b, le_s: 0x4c, le_u: 0x4d, ge_s: 0x4e,
  clz: 0x67, ctz: 0x68, popcnt: 0x69, add: 0x6a, sub: 0x6b, mul: 0x6c, div_s: 0x6d, div_u: 0x6e, rem_s: 0x6f, rem_u: 0x70,
  and: 0x71, or: 0x72, xor: 0x73, shl: 0x74, shr_s: 0x75, shr_u: 0x76, wrap_i64: 0xa7,
} as const;

// prettier-ignore
export const I64_CODES = {
  load: 0x29, store: 0x37, const: 0x42,
  eqz: 0x50, eq: 0x51, ne: 0x52, lt_s: 0x53, lt_u: 0x54, gt_s: 0x55, gt_u: 0x56, le_s: 0x57, le_u: 0x58, ge_s: 0x59,
  clz: 0x79, ctz: 0x7a, popcnt: 0x7b, add: 0x7c, sub: 0x7d, mul: 0x7e, div_s: 0x7f, div_u: 0x80, rem_s: 0x81, rem_u: 0x82,
  and: 0x83, or: 0x84, xor: 0x85, shl: 0x86, shr_s: 0x87, shr_u: 0x88,
  extend_i32_u: 0xad, extend_i32_s: 0xac, reinterpret_f64: 0xbd, trunc_sat_f64_s: misc(6),
} as const;

// prettier-ignore
export const F64_CODES = {
  load: 0x2b, store: 0x39, const: 0x44, eq: 0x61, lt: 0x63, le: 0x65, abs: 0x99, neg: 0x9a, trunc: 0x9d,
  add: 0xa0, sub: 0xa1, mul: 0xa2, div: 0xa3, convert_i64_s: 0xb9, reinterpret_i64: 0xbf,
} as const;

// prettier-ignore
export const SIMD_CODES = {
  'v128.load': simd(0), 'v128.store': simd(11), 'v128.const': simd(12), 'i8x16.swizzle': simd(14),
  'i64x2.extract_lane': simd(29), 'i8x16.eq': simd(35), 'i8x16.lt_s': simd(37),
  'v128.and': simd(78), 'v128.or': simd(80), 'v128.xor': simd(81),
  'i8x16.bitmask': simd(100), 'i8x16.add': simd(110),
} as const;
