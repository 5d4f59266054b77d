import { readdirSync } from 'node:fs';
import { attempt, run, staged, tool } from './support/stage';

const SHIPPED =
  /^package\/(package\.json|README\.md|LICENSE|\w+\.schema\.json|(bin|dist)\/.*\.(m?js|d\.ts))$/;
const EMBEDDED = /^package\/dist\/(node_modules\/@fieldcast\/[\w-]+\/)?(package|\w+\.schema)\.json$/;

describe.each(readdirSync(staged('tarballs')))('%s', (name) => {
  const complaintsOf = (command, ...args) => {
    const { status, stdout, stderr } = attempt(staged('tarballs'), tool(command), args);
    return status === 0 ? '' : `${status}: ${stdout}${stderr}`;
  };

  test('holds a README, the licence, code and nothing else', () => {
    const files = run(staged('tarballs'), 'tar', ['-tzf', name]).split('\n');
    expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE']));
    expect(files.filter((file) => !SHIPPED.test(file) && !EMBEDDED.test(file))).toEqual([]);
  });

  test('passes publint', () => expect(complaintsOf('publint', 'run', name, '--strict')).toBe(''));

  test('passes arethetypeswrong', () => expect(complaintsOf('attw', name, '--no-definitely-typed')).toBe(''));
});
