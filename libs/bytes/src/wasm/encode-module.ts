import type { Assembly } from './assemble';
import { byte, type Encoded, list, sized, text, unsigned } from './encoding';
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

const typesOf = (named: Types) =>
  list(Object.values(named).map(({ typeName }) => byte(VALUE_TYPES[typeName])));
const section = (id: number, content: Encoded) => byte(id) + sized(content);

/** The binary format. Each function has the type of its own index. */
export function encodeModule({ imports, functions }: Assembly): Uint8Array {
  const own = functions.map(({ definition }) => definition);
  const indexOf = (position: number) => unsigned(imports.length + position);
  const types = [...imports, ...own].map(
    ({ parameters, results }) => byte(FUNCTION_TYPE) + typesOf(parameters) + typesOf(results),
  );
  const imported = imports.map(({ name }, type) => text(name) + byte(KIND.function) + unsigned(type));
  imported.push(text(MEMORY) + byte(KIND.memory, ...ANY_SIZE));
  const bodies = functions.map(({ locals, code }) =>
    sized(list(locals.map((type) => byte(1, VALUE_TYPES[type]))) + code + byte(CONTROL.end)),
  );
  const names =
    section(NAMES.module, text(own[0]!.name)) +
    section(NAMES.functions, list(own.map(({ name }, position) => indexOf(position) + text(name))));
  const sections = [
    section(SECTION.type, list(types)),
    section(SECTION.import, list(imported.map((each) => text(IMPORTS) + each))),
    section(SECTION.function, list(own.map((_, position) => indexOf(position)))),
    section(SECTION.export, list([text(ENTRY) + byte(KIND.function) + indexOf(0)])),
    section(SECTION.code, list(bodies)),
    section(SECTION.custom, text('name') + names),
  ];
  return Buffer.from(byte(...PREAMBLE) + sections.join(''), 'latin1');
}
