// What the tests of the rule packages share: pairs of one-field types, run compiled and interpreted.
import { readFileSync } from 'node:fs';
import { createMapper, schema } from '@fieldcast/core';

export const BACK_ENDS = ['compiled', 'interpreted'];

/** The outcome of a value that is refused. */
export const fails = (code) => ({ failsWith: code });

/** `'scale_2: int32'` is the field `x_scale_2`, and `'int32'` the field `x`. An object is taken as it is. */
function fieldsOf(field) {
  if (typeof field !== 'string') return field;
  const [type, tags] = field.split(': ').reverse();
  return { [tags ? `x_${tags}` : 'x']: type };
}

export function withRules(rules, { enums = {}, overrides = undefined } = {}) {
  const compile = (from, to, backend) =>
    createMapper({ rules, backend }).compile(
      schema('From', fieldsOf(from), { enums }),
      schema('To', fieldsOf(to), { enums }),
      overrides,
    );

  /** Expects each `[input, outcome]` of both back ends. */
  const check = (from, to, cases) => {
    const [[source], [target]] = [from, to].map((field) => Object.keys(fieldsOf(field)));
    for (const backend of BACK_ENDS) {
      const { map } = compile(from, to, backend);
      const outcomeOf = (input) => {
        try {
          return map({ [source]: input })[target];
        } catch (error) {
          if (error.name !== 'MappingError') throw error;
          expect(error.path.split(/[[.]/)[0]).toBe(source);
          return fails(error.code);
        }
      };
      const outcomes = cases.map(([input]) => [input, outcomeOf(input)]);
      expect({ backend, from, to, outcomes }).toEqual({ backend, from, to, outcomes: cases });
    }
  };

  const diagnosticsOf = (from, to) => {
    try {
      return compile(from, to).warnings;
    } catch (error) {
      if (error.name !== 'CompileError') throw error;
      return error.diagnostics;
    }
  };

  const title = (from, to) =>
    [from, to].map((field) => JSON.stringify(field).replaceAll('"', '')).join(' → ');
  return {
    compile,
    check,
    diagnosticsOf,
    /** Declares a test of `[input, outcome]` cases. */
    converts: (from, to, ...cases) => test(title(from, to), () => check(from, to, cases)),
    /** Declares a test that the pair has a compile error. */
    refuses: (from, to, code, message) =>
      test(`${title(from, to)} is ${code}`, () => {
        expect(diagnosticsOf(from, to)).toContainEqual(
          expect.objectContaining({ severity: 'error', code, message: expect.stringMatching(message) }),
        );
      }),
  };
}

/** The lines of a conformance file, with their cases and refused inputs as `[input, outcome]`. */
export function readConformance(path, code) {
  const typed = (fields, value) => (Object.values(fields)[0] === 'int64' ? BigInt(value) : value);
  return readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ from, to, timeZone, cases, refused }) => ({
      from,
      to,
      timeZone,
      cases: [
        ...cases.map(([input, result]) => [typed(from, input), typed(to, result)]),
        ...refused.map((input) => [typed(from, input), fails(code)]),
      ],
    }));
}

/** An example for `checkRule`, from the same shorthand. */
export function example(from, to, cases, refused = []) {
  const recordOf = (field) => (value) => ({ [Object.keys(fieldsOf(field))[0]]: value });
  return {
    from: fieldsOf(from),
    to: fieldsOf(to),
    cases: cases.map(([input, result]) => [recordOf(from)(input), recordOf(to)(result)]),
    refused: refused.map(recordOf(from)),
  };
}
