import type { Assembly } from './assemble';
import { pushAll, pushSized, pushUnsigned } from './byte-list';
import { CONTROL, VALUE_TYPES } from './instructions';
import type { Types } from './signature';

export const IMPORTS = 'fieldcast';
export const MEMORY = 'memory';
export const ENTRY = 'run';

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 };
const KIND = { function: 0, memory: 2 };
const NAMES = { module: 0, functions: 1 };
const FUNCTION_TYPE = 0x60;
/** No maximum, and a minimum of no pages. */
const ANY_SIZE = [0, 0];

const text = (value: string) => pushSized([], Buffer.from(value));
const index = (value: number) => pushUnsigned([], value);
const list = (items: readonly (readonly number[])[]) => items.reduce<number[]>(pushAll, index(items.length));
const section = (id: number, content: readonly number[]) => pushSized([id], content);
const typesOf = (types: Types) => list(Object.values(types).map(({ typeName }) => [VALUE_TYPES[typeName]]));

/** The binary format. Each function has the type of its own index. */
export function encodeModule({ imports, functions }: Assembly): Uint8Array {
  const all = [...imports, ...functions.map(({ definition }) => definition)];
  const imported = imports.map(({ name }, type) => [
    ...text(IMPORTS),
    ...text(name),
    KIND.function,
    ...index(type),
  ]);
  const bodies = functions.map(({ locals, code }) => {
    const body = pushAll(list(locals.map((type) => [1, VALUE_TYPES[type]])), code);
    body.push(CONTROL.end);
    return pushSized([], body);
  });
  const names = [
    ...text('name'),
    ...section(NAMES.module, text(all[imports.length]!.name)),
    ...section(NAMES.functions, list(all.map(({ name }, position) => [...index(position), ...text(name)]))),
  ];
  const parts = [
    PREAMBLE,
    section(
      SECTION.type,
      list(
        all.map(({ parameters, results }) => [FUNCTION_TYPE, ...typesOf(parameters), ...typesOf(results)]),
      ),
    ),
    section(
      SECTION.import,
      list([...imported, [...text(IMPORTS), ...text(MEMORY), KIND.memory, ...ANY_SIZE]]),
    ),
    section(SECTION.function, list(functions.map((_, position) => index(imports.length + position)))),
    section(SECTION.export, list([[...text(ENTRY), KIND.function, ...index(imports.length)]])),
    section(SECTION.code, list(bodies)),
    section(SECTION.custom, names),
  ];
  return Buffer.concat(parts.map((part) => new Uint8Array(part)));
}
