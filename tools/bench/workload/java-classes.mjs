// Generated Java classes, in families. A family's classes have the same 30 field ids, each class with its own
// choice of types and tags, so any two of a family are a pair, and must turn one sample into the other's.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const FIELD_COUNT = 30;
export const FAMILY_SIZE = 100;

// The ways to hold one value, as [Java type, tags, the value].
const KINDS = Object.entries({
  booked: [
    ['int', '_date_yyyy_MM_dd', 20240315],
    ['String', '_date_dd_slash_MM_slash_yyyy', '15/03/2024'],
    ['LocalDate', '', '2024-03-15'],
  ],
  stage: [
    ['int', '_enum_Stage', 1],
    ['Stage', '', 'IN_TRANSIT'],
    ['String', '_enum_Stage_camelCase', 'inTransit'],
  ],
  units: [
    ['int', '', 417],
    ['Integer', '', 417],
    ['String', '', '417'],
  ],
  price: [
    ['double', '', 12.5],
    ['BigDecimal', '', '12.5'],
  ],
  label: [
    ['String', '', 'Acme'],
    ['String', '_notNullable_default_NONE', 'Acme'],
  ],
  active: [
    ['boolean', '', true],
    ['int', '', 1],
  ],
});

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const accessors = ({ type, name }) => `
    public ${type} get${capitalised(name)}() {
        return ${name};
    }

    public void set${capitalised(name)}(${type} ${name}) {
        this.${name} = ${name};
    }
`;
const declarations = (fields, access) =>
  fields.map(({ type, name }) => `    ${access} ${type} ${name};\n`).join('');

// Public fields, a bean and a record, in turn.
const STYLES = [
  (name, fields) => `public class ${name} {\n${declarations(fields, 'public')}}`,
  (name, fields) =>
    `public class ${name} {\n${declarations(fields, 'private')}${fields.map(accessors).join('')}}`,
  (name, fields) =>
    `public record ${name}(\n${fields.map((field) => `    ${field.type} ${field.name}`).join(',\n')}\n) {}`,
];

const familyOf = (index) => Math.floor(index / FAMILY_SIZE);
const packageOf = (index) => `legacy.area${familyOf(index)}`;
export const classNameOf = (index) => `Entry${index}`;
export const typeNameOf = (index) => `${packageOf(index)}.${classNameOf(index)}`;

function fieldsOf(index) {
  let state = Math.imul(index + 1, 0x9e3779b1);
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  return Array.from({ length: FIELD_COUNT }, (_, n) => {
    const [id, ways] = KINDS[n % KINDS.length];
    const [type, tags, value] = ways[below(ways.length)];
    return { type, name: `${id}${n}Area${familyOf(index)}${tags}`, value };
  });
}

export const sampleOf = (index) =>
  Object.fromEntries(fieldsOf(index).map(({ name, value }) => [name, value]));

/** The classes of the nth pair. No pair comes twice, and the first `classes` pairs meet every class. */
export function nthPair(n, classes) {
  const from = n % classes;
  const step = 1 + Math.floor(n / classes);
  return [from, familyOf(from) * FAMILY_SIZE + ((from + step) % FAMILY_SIZE)];
}

/** `classes` is a multiple of the family size. */
export function writeClasses(folder, classes) {
  const write = (packageName, name, text) => {
    const place = join(folder, ...packageName.split('.'));
    mkdirSync(place, { recursive: true });
    writeFileSync(join(place, `${name}.java`), `package ${packageName};\n\n${text}\n`);
  };
  write('legacy', 'Stage', 'public enum Stage { NEW, IN_TRANSIT, DELIVERED }');
  const imports = 'import java.math.BigDecimal;\nimport java.time.LocalDate;\nimport legacy.Stage;\n\n';
  for (let index = 0; index < classes; index++) {
    const name = classNameOf(index);
    write(packageOf(index), name, imports + STYLES[index % STYLES.length](name, fieldsOf(index)));
  }
}
