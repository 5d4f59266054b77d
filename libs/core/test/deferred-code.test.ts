import { createMapper, schema } from '../src';
import { deferCode } from '../src/inspect';

const A = schema('A', { id: 'string', note: 'string?' });
const B = schema('B', { id: 'int32', note: 'string' });

function deferring() {
  const mapper = createMapper({ rules: [] });
  deferCode(mapper);
  return mapper;
}

test('a pair gets no JavaScript for its first few records, and maps them as any other', () => {
  const made = jest.spyOn(globalThis, 'Function');
  try {
    const compiled = deferring().compile(A, B);
    const before = made.mock.calls.length;
    const mapOne = (id) => expect(compiled.map({ id: `${id}`, note: 'n' })).toEqual({ id, note: 'n' });
    mapOne(7);
    expect(() => compiled.map({ id: 'x', note: 'n' })).toThrow('in field id');
    expect(made.mock.calls).toHaveLength(before);
    for (let id = 0; id < 1000; id++) mapOne(id);
    const after = made.mock.calls.length;
    expect(after).toBeGreaterThan(before);
    expect(compiled.tryMapAll([{ id: 'x', note: 'n' }]).failures[0].error.path).toBe('id');
    expect(made.mock.calls).toHaveLength(after);
  } finally {
    made.mockRestore();
  }
});

test('its warnings and errors come at once, and are those of a pair that is not put off', () => {
  const eager = createMapper({ rules: [] });
  const { warnings } = deferring().compile(A, B);
  expect(warnings).toHaveLength(1);
  expect(warnings).toEqual(eager.compile(A, B).warnings);

  const unmatched = schema('C', { other: 'int32' });
  const errorOf = (mapper) => {
    try {
      return mapper.compile(A, unmatched);
    } catch (error) {
      return error.message;
    }
  };
  expect(errorOf(deferring())).toContain('other');
  expect(errorOf(deferring())).toBe(errorOf(eager));
});

test('a mapper that asks to see the source still sees it when the pair is compiled', () => {
  const onSource = jest.fn();
  const mapper = createMapper({ rules: [], onSource });
  deferCode(mapper);
  mapper.compile(A, B);
  expect(onSource).toHaveBeenCalled();
});
