import { Command } from 'commander';
import fc from 'fast-check';
import { addConvert } from '../src/commands/convert';
import { readPlainLine } from '../src/convert/plain-line';

function convertCommand() {
  const program = new Command()
    .version('1')
    .exitOverride()
    .configureOutput({ writeOut() {}, writeErr() {} });
  addConvert(program);
  return { program, convert: program.commands[0] };
}

function byCommander(line) {
  const { program, convert } = convertCommand();
  let read;
  convert.action((input, flags) => void (read = [input, flags]));
  program.parse(line, { from: 'user' });
  return read;
}

const PAIR = ['--from', 'A', '--to', 'B'];

test('the usual line needs no parser', () => {
  expect(
    readPlainLine(['convert', '-', ...PAIR, '-o', 'b.csv', '--encoding', 'cp037', '--rejects', '-', '-q']),
  ).toEqual(['-', { from: 'A', to: 'B', output: 'b.csv', encoding: 'cp037', rejects: '-', quiet: true }]);
});

test.each([
  ['another command', ['batch', 'in', ...PAIR]],
  ['no input', ['convert', ...PAIR]],
  ['two inputs', ['convert', 'a', 'b', ...PAIR]],
  ['no target', ['convert', 'in', '--from', 'A']],
  ['no value', ['convert', 'in', ...PAIR, '-o']],
  ['a flag in place of a value', ['convert', 'in', ...PAIR, '-o', '--help']],
])('a line with %s is left to commander', (_, line) => {
  expect(readPlainLine(line)).toBeUndefined();
});

test('whatever line is read without commander, commander reads the same', () => {
  const flags = convertCommand().convert.options.flatMap(({ short, long }) => [short ?? long, long]);
  const value = fc.constantFrom('x', '', '-', '2', 'a,b', 'help', 'convert', '-1', '--', '-V');
  const part = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constantFrom(...flags), value) },
    fc.tuple(fc.constantFrom(...flags, '--to=C', '-ox')),
  );
  const lines = fc
    .tuple(value, fc.array(part, { maxLength: 3 }))
    .chain(([input, parts]) =>
      fc.shuffledSubarray([[input], PAIR, ...parts], { minLength: parts.length + 2 }),
    )
    .map((parts) => ['convert', ...parts.flat()]);
  const plain = fc.sample(lines, { seed: 7, numRuns: 2000 }).filter((line) => readPlainLine(line));
  expect(plain.length).toBeGreaterThan(300);
  for (const line of plain) expect(readPlainLine(line)).toEqual(byCommander(line));
});
