import { type Code, identifier } from './code';

const RESERVED = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export ' +
    'extends false finally for function if implements import in instanceof interface let new null package ' +
    'private protected public return static super switch this throw true try typeof undefined var void while ' +
    'with yield Array BigInt Date Infinity Map Math NaN Number Object String Iterable ReadonlyArray records error depth digit field helpers seen sources targets existing'
  ).split(' '),
);

/** Fine for a local, but a type or function of such a name would clash with TypeScript or the entry points. */
const NOT_GLOBAL = /^(?:any|unknown|never|number|string|boolean|bigint|object|symbol|source|target|index)$/;

/** Hands out readable identifiers that clash with nothing in scope. */
export class Identifiers {
  private readonly inScope = new Set<string>();
  private readonly everUsed = new Set<string>();
  private readonly scopes: string[][] = [];

  /** A name in the current block. */
  local(hint: string): Code {
    const name = this.take(hint, this.inScope);
    this.scopes.at(-1)?.push(name);
    return identifier(name);
  }

  /** A name for the whole file, which no local hides, even one that was printed earlier. */
  global(hint: string): Code {
    return identifier(this.take(NOT_GLOBAL.test(hint) ? `${hint}_` : hint, this.everUsed));
  }

  scoped(body: () => void): void {
    this.scopes.push([]);
    body();
    for (const name of this.scopes.pop()!) this.inScope.delete(name);
  }

  private take(hint: string, taken: ReadonlySet<string>): string {
    const base = /^[A-Za-z]\w{0,119}$/.test(hint) ? hint : sanitise(hint);
    let name = base;
    for (let count = 2; taken.has(name) || RESERVED.has(name); count++) {
      // Jumping ahead keeps thousands of alike names from taking quadratic time.
      name = base + (count < 10 ? count : this.everUsed.size + count);
    }
    this.inScope.add(name);
    this.everUsed.add(name);
    return name;
  }
}

function sanitise(hint: string): string {
  return (
    hint
      .replace(/\W+/g, '_')
      .replace(/^[\d_]+/, '')
      .slice(0, 120) || 'value'
  );
}
