import { type Code, js } from './code';

/** Indented lines of code. */
export class Lines {
  private readonly lines: string[] = [];
  private indent = '';

  add(line: Code): void {
    this.lines.push(this.indent + line.text);
  }

  blank(): void {
    this.lines.push('');
  }

  indented(body: () => void): void {
    const outer = this.indent;
    this.indent += '  ';
    body();
    this.indent = outer;
  }

  /** `head { body }`; with no head, a bare block. */
  block(head: Code | undefined, body: () => void): void {
    this.add(head ? js`${head} {` : js`{`);
    this.indented(body);
    this.add(js`}`);
  }

  /** Throws `replacement` in place of any `error` from the body. A `try` costs nothing until something is thrown. */
  rethrowing(body: () => void, replacement: Code): void {
    this.add(js`try {`);
    this.indented(body);
    this.add(js`} catch (error) {`);
    this.indented(() => this.add(js`throw ${replacement};`));
    this.add(js`}`);
  }

  append(other: Lines): void {
    for (const line of other.lines) this.lines.push(line && this.indent + line);
  }

  /** One flat string: a rope of all the pieces would take several times the memory. */
  toString(): string {
    return [...this.lines, ''].join('\n');
  }
}
