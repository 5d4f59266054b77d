import type { Assembly } from './assemble';
import { byte, type Encoded, list, sized, text, unsigned } from './encoding';
import { CONTROL, I32_CODES, VALUE_TYPES } from './instructions';
import type { Types } from './signature';

export const IMPORTS = 'fieldcast';
export const MEMORY = 'memory';
export const ENTRY = 'run';
export const TABLE = 'late';

/** A stand-in goes by its place, since two functions of one module may have the same name. */
const importNameOf = ({ imports, late }: Assembly, index: number): string =>
  index < late ? String(index) : imports[index]!.name;

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 };
const KIND = { function: 0, table: 1, memory: 2 };
const NAMES = { module: 0, functions: 1 };
const FUNCTION_TYPE = 0x60;
/** Of functions, with no maximum. Its size follows. */
const FUNCTION_TABLE = [0x70, 0];
/** Fills the table from its start. The functions follow. */
const FROM_START = [0, I32_CODES.const, 0, CONTROL.end];
/** No maximum, and a minimum of no pages. */
const ANY_SIZE = [0, 0];

const typesOf = (named: Types) =>
  list(Object.values(named).map(({ typeName }) => byte(VALUE_TYPES[typeName])));
const section = (id: number, content: Encoded) => byte(id) + sized(content);

/** The binary format. Each function has the type of its own index. */
export function encodeModule(assembly: Assembly): Uint8Array {
  const { imports, late, functions } = assembly;
  const own = functions.map(({ definition }) => definition);
  const indexOf = (position: number) => unsigned(imports.length + position);
  const types = [...imports, ...own].map(
    ({ parameters, results }) => byte(FUNCTION_TYPE) + typesOf(parameters) + typesOf(results),
  );
  const imported = imports.map(
    (_, type) => text(importNameOf(assembly, type)) + byte(KIND.function) + unsigned(type),
  );
  imported.push(text(MEMORY) + byte(KIND.memory, ...ANY_SIZE));
  const bodies = functions.map(({ locals, code }) =>
    sized(list(locals.map((type) => byte(1, VALUE_TYPES[type]))) + code + byte(CONTROL.end)),
  );
  const names =
    section(NAMES.module, text(own[0]!.name)) +
    section(NAMES.functions, list(own.map(({ name }, position) => indexOf(position) + text(name))));
  const exported = [text(ENTRY) + byte(KIND.function) + indexOf(0)];
  if (late > 0) exported.push(text(TABLE) + byte(KIND.table, 0));
  const standIns = Array.from({ length: late }, (_, index) => unsigned(index));
  const ifLate = (part: Encoded) => (late > 0 ? part : '');
  const sections = [
    section(SECTION.type, list(types)),
    section(SECTION.import, list(imported.map((each) => text(IMPORTS) + each))),
    section(SECTION.function, list(own.map((_, position) => indexOf(position)))),
    ifLate(section(SECTION.table, list([byte(...FUNCTION_TABLE) + unsigned(late)]))),
    section(SECTION.export, list(exported)),
    ifLate(section(SECTION.element, list([byte(...FROM_START) + list(standIns)]))),
    section(SECTION.code, list(bodies)),
    section(SECTION.custom, text('name') + names),
  ];
  return Buffer.from(byte(...PREAMBLE) + sections.join(''), 'latin1');
}
