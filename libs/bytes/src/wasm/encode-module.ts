import type { Assembly } from './assemble';
import { pushAll, pushText, pushUnsigned } from './byte-list';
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
/** A size may be padded, so one of this many bytes can be filled in afterwards. */
const SIZE_BYTES = 4;

/** The binary format. Each function has the type of its own index. */
export function encodeModule({ imports, functions }: Assembly): Uint8Array {
  const all = [...imports, ...functions.map(({ definition }) => definition)];
  const bytes = [...PREAMBLE];
  const index = (value: number) => pushUnsigned(bytes, value);
  const text = (value: string) => pushText(bytes, value);
  const types = (named: Types) =>
    list(Object.values(named), ({ typeName }) => bytes.push(VALUE_TYPES[typeName]));
  const section = (id: number, content: () => void) => (bytes.push(id), sized(content));
  function list<T>(items: readonly T[], write: (item: T, position: number) => void, more = 0): void {
    index(items.length + more);
    items.forEach(write);
  }
  function sized(content: () => void): void {
    const start = bytes.push(0x80, 0x80, 0x80, 0);
    content();
    const size = bytes.length - start;
    for (let at = 0; at < SIZE_BYTES; at++) bytes[start - SIZE_BYTES + at]! |= (size >> (7 * at)) & 0x7f;
  }

  section(SECTION.type, () =>
    list(all, ({ parameters, results }) => (bytes.push(FUNCTION_TYPE), types(parameters), types(results))),
  );
  section(SECTION.import, () => {
    list(imports, ({ name }, type) => (text(IMPORTS), text(name), bytes.push(KIND.function), index(type)), 1);
    text(IMPORTS);
    text(MEMORY);
    bytes.push(KIND.memory, ...ANY_SIZE);
  });
  section(SECTION.function, () => list(functions, (_, position) => index(imports.length + position)));
  section(SECTION.export, () =>
    list([ENTRY], (name) => (text(name), bytes.push(KIND.function), index(imports.length))),
  );
  section(SECTION.code, () =>
    list(functions, ({ locals, code }) =>
      sized(() => {
        list(locals, (type) => bytes.push(1, VALUE_TYPES[type]));
        pushAll(bytes, code).push(CONTROL.end);
      }),
    ),
  );
  section(SECTION.custom, () => {
    text('name');
    section(NAMES.module, () => text(all[imports.length]!.name));
    section(NAMES.functions, () =>
      list(
        functions,
        ({ definition }, position) => (index(imports.length + position), text(definition.name)),
      ),
    );
  });
  return new Uint8Array(bytes);
}
