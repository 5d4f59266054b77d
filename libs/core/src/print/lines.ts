import { type Code, js } from './code';

/** Indented lines of code. */
export class Lines {
  private text = '';
  private indent = '';

  add(line: Code): void {
    this.text += `${this.indent}${line.text}\n`;
  }

  blank(): void {
    this.text += '\n';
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
    this.text += other.text;
  }

  toString(): string {
    return this.text;
  }
}
