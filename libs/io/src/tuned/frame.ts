import { type Code, js, Lines, literal, ModuleScope } from '@fieldcast/core/backend';
import { byteSet } from './runtime/bytes';

/**
 * The variables that every part of the generated function shares:
 * `p` and `o` are the read and write positions in the current row, `inView` and `outView` are DataViews of
 * `input` and `output`, `breaks` counts line breaks inside the row, and readers report in `found` and `number`.
 */
const SHARED =
  'input output start end state inView outView p o rowStart rowOutput breaks found number rows inputSize outputSize records filtered lines quoted negative before from to';

/** Gives the current row to the general path. */
export const LEAVE = js`break rows`;

/** Thrown while printing, when the pair turns out to need what only the general path has. */
export class NeedsGeneralPath extends Error {}

/** Nested types are written out in full, so their code can grow without bound. */
const MOST_FIELDS = 2000;

/** The generated function while it is being printed. */
export class Frame {
  readonly scope = new ModuleScope();
  lines = new Lines();
  private fields = 0;

  constructor() {
    for (const name of SHARED.split(' ')) this.scope.names.global(name);
  }

  countField(): void {
    if (++this.fields > MOST_FIELDS) throw new NeedsGeneralPath();
  }

  add(line: Code): void {
    this.lines.add(line);
  }

  /** A block whose local names end with it. */
  block(head: Code | undefined, body: () => void): void {
    this.lines.block(head, () => this.scope.names.scoped(body));
  }

  ifElse(condition: Code, whenTrue: () => void, whenFalse: () => void): void {
    this.block(js`if (${condition})`, whenTrue);
    this.block(js`else`, whenFalse);
  }

  leaveIf(condition: Code): void {
    this.add(js`if (${condition}) ${LEAVE};`);
  }

  /** Moves `position` to what a call gives, or leaves the row if that is -1. */
  advance(position: Code, call: Code): void {
    this.leaveIf(js`(${position} = ${call}) < 0`);
  }

  call(run: (...args: never[]) => unknown, args: Code): Code {
    return js`${this.scope.helper({ name: run.name, run, returns: 'opaque' })}(${args})`;
  }

  byteSet(hint: string, bytes: readonly number[]): Code {
    return this.scope.constant(hint, this.call(byteSet, literal(bytes)));
  }

  /** Prints into separate lines, to be placed later. */
  aside(body: () => void): Lines {
    const [outer, inner] = [this.lines, new Lines()];
    this.lines = inner;
    body();
    this.lines = outer;
    return inner;
  }
}
