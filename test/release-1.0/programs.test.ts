import { TSC, upgradedProject } from './project';

// Each .out file is what the program printed with release 1.0.
const { read, run } = upgradedProject('programs');

test('a JavaScript program prints what it did', () => {
  expect(run('node library.cjs')).toBe(read('library.out'));
});

test('a strict TypeScript program compiles, and prints what it did', () => {
  expect(run(`${TSC} typed.mts && node typed.mjs`)).toBe(read('typed.out'));
});

test('a shell script gets the same output and exit codes', () => {
  expect(run('sh commands.sh')).toBe(read('commands.out'));
});
