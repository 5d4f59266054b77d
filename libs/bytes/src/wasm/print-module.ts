import type { AssembledFunction, Assembly } from './assemble';
import { ENTRY, IMPORTS, MEMORY } from './encode-module';
import { VECTOR_BYTES } from './expressions';
import { CONTROL, F64_CODES, I32_CODES, I64_CODES, MISC_PREFIX, PREFIXED, SIMD_CODES } from './instructions';
import type { Signature } from './signature';

/** The text format, which WebAssembly's own tools read. */
export function printModule({ imports, functions }: Assembly): string {
  const all = [...imports, ...functions.map(({ definition }) => definition)];
  // Names come from users' types, and two may be alike.
  const ids = all.map(({ name }, index) => `$${name.replace(/[^\w.:>-]+/g, '_')}#${index}`);
  return [
    '(module',
    ...imports.map(
      (each, index) =>
        `  (import "${IMPORTS}" ${quoted(each.name)} (func ${ids[index]}${signatureOf(each)}))`,
    ),
    `  (import "${IMPORTS}" "${MEMORY}" (memory 0))`,
    `  (export "${ENTRY}" (func ${ids[imports.length]}))`,
    ...functions.flatMap((each, index) => [
      `  (func ${ids[imports.length + index]}${signatureOf(each.definition)}`,
      ...(each.locals.length > 0 ? [`    (local ${each.locals.join(' ')})`] : []),
      ...linesOf(each, ids),
      '  )',
    ]),
    ')\n',
  ].join('\n');
}

const quoted = (name: string) =>
  `"${Buffer.from(name)
    .toString('latin1')
    .replace(/[^ !#-[\]-~]/g, (byte) => `\\${Buffer.from(byte, 'latin1').toString('hex')}`)}"`;

function signatureOf({ parameters, results }: Signature): string {
  return [
    ...Object.entries(parameters).map(([name, { typeName }]) => ` (param $${name} ${typeName})`),
    ...Object.values(results).map(({ typeName }) => ` (result ${typeName})`),
  ].join('');
}

function namesByCode(): Map<number, string> {
  const tables = {
    '': { ...CONTROL, ...SIMD_CODES },
    'i32.': I32_CODES,
    'i64.': I64_CODES,
    'f64.': F64_CODES,
  };
  return new Map(
    Object.entries(tables).flatMap(([prefix, codes]) =>
      Object.entries<number>(codes).map(([name, code]) => [code, prefix + name] as const),
    ),
  );
}

function linesOf({ definition, code }: AssembledFunction, ids: readonly string[]): string[] {
  const [names, parameters, bytes] = [
    namesByCode(),
    Object.keys(definition.parameters),
    Buffer.from(code, 'latin1'),
  ];
  let at = 0;
  function integer(isSigned = false): bigint {
    let [value, bits, byte] = [0n, 0, 0x80];
    for (; byte >= 0x80; bits += 7) value |= BigInt((byte = bytes[at++]!) & 0x7f) << BigInt(bits);
    return isSigned ? BigInt.asIntN(bits, value) : value;
  }
  function immediates(name: string): string | bigint {
    if (/^(block|loop|if)$/.test(name)) return (at++, '');
    if (/\.(load|store)/.test(name)) return (at++, `offset=${integer()} align=1`);
    if (name === 'call') return ids[Number(integer())]!;
    if (name === 'v128.const') return `i8x16 ${bytes.subarray(at, (at += VECTOR_BYTES)).join(' ')}`;
    if (name === 'f64.const') return floatText(bytes.readDoubleLE((at += 8) - 8));
    if (name.endsWith('.const')) return integer(true);
    if (name.startsWith('br') || name.endsWith('_lane')) return integer();
    if (!name.startsWith('local.')) return '';
    const index = Number(integer());
    return index < parameters.length ? `$${parameters[index]}` : String(index);
  }

  const lines: string[] = [];
  for (let depth = 2; at < bytes.length;) {
    const first = bytes[at++]!;
    const name = names.get(first >= MISC_PREFIX ? first * PREFIXED + Number(integer()) : first)!;
    if (name === 'end' || name === 'else') depth--;
    lines.push(`${'  '.repeat(depth)}${name} ${immediates(name)}`.trimEnd());
    if (/^(block|loop|if|else)$/.test(name)) depth++;
  }
  return lines;
}

const floatText = (value: number) =>
  Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
