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

  append(other: Lines): void {
    this.text += other.text;
  }

  toString(): string {
    return this.text;
  }
}
