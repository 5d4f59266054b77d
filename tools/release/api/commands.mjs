// A program's commands and flags, read from its help.
import { execFileSync } from 'node:child_process';

/** The first column of a section, without the descriptions, whose wording is free to change. */
function termsIn(help, heading) {
  const section = help.split('\n\n').find((paragraph) => paragraph.startsWith(`${heading}:\n`)) ?? '';
  return [...section.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, term]) => term);
}

export function describeProgram(file, path = []) {
  const help = execFileSync(process.execPath, [file, ...path, '--help'], { encoding: 'utf8' });
  const commands = termsIn(help, 'Commands')
    .map((term) => term.split(/[ |]/)[0])
    .filter((name) => name !== 'help');
  // Flags come under several headings.
  const flags = help.match(/^ {2}-\S.*?(?= {2}|$)/gm);
  const own = [/^Usage: (.*)/.exec(help)[1], ...flags].join('\n');
  return [own, ...commands.map((name) => describeProgram(file, [...path, name]))].join('\n\n');
}
