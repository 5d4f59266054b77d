import type { ScanPiece } from '../ir/nodes';
import { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS, SCANNED_LIMIT } from '../ir/scan-pieces';
import { type Code, joinCode, js } from './code';
import type { Identifiers } from './identifiers';
import type { Lines } from './lines';
import { hasAt, unitAt } from './text-expressions';

type Piece<Kind> = Extract<ScanPiece, { kind: Kind }>;

/** Prints the inline reading of a text's usual spelling. It sets the outputs, and `matched` if all went well. */
export class ScanPrinter {
  /** Offsets are constants until a piece of varying size needs a cursor. */
  private cursor: Code | undefined;
  private offset = 0;

  constructor(
    private readonly lines: Lines,
    private readonly names: Identifiers,
    private readonly text: Code,
  ) {}

  print(pieces: readonly ScanPiece[], outputs: readonly Code[], matched: Code): void {
    const sizes = pieces.map(fixedSize);
    const total = sizes.reduce<number | undefined>(
      (sum, size) => (sum === undefined || size === undefined ? undefined : sum + size),
      0,
    );
    const remaining = [...outputs];
    this.lines.block(js`scan:`, () =>
      this.names.scoped(() => {
        if (total !== undefined) this.leaveIf(js`${this.text}.length !== ${total}`);
        pieces.forEach((piece, index) => {
          const size = sizes[index];
          if (total === undefined && size && !sizes[index - 1])
            this.leaveIf(js`${this.text}.length < ${this.position(sizeOfRun(sizes.slice(index)))}`);
          if (piece.kind !== 'mayEnd') return this.piece(piece, size, () => remaining.shift()!);
          this.lines.add(
            js`if (${this.position(0)} === ${this.text}.length) { ${matched} = true; break scan; }`,
          );
        });
        this.lines.add(
          total === undefined
            ? js`${matched} = ${this.position(0)} === ${this.text}.length;`
            : js`${matched} = true;`,
        );
      }),
    );
  }

  private piece(
    piece: Exclude<ScanPiece, Piece<'mayEnd'>>,
    size: number | undefined,
    nextOutput: () => Code,
  ): void {
    switch (piece.kind) {
      case 'literal':
        piece.text
          .split('')
          .forEach((unit, index) =>
            this.leaveIf(js`${unitAt(this.text, this.position(index))} !== ${unit.charCodeAt(0)}`),
          );
        break;
      case 'digits':
        if (size) this.fixedDigits(size, nextOutput());
        else this.someDigits(piece.min, piece.max, nextOutput());
        break;
      case 'integer':
        this.signed(nextOutput(), (output) => this.someDigits(1, piece.max, output));
        break;
      case 'decimal':
        this.signed(nextOutput(), (units) =>
          piece.places === undefined
            ? this.decimal(piece, units, nextOutput())
            : this.scaled(piece, units, piece.places),
        );
        break;
      case 'fraction':
        this.fraction(nextOutput(), nextOutput());
        break;
      case 'offset':
        this.utcOffset(nextOutput(), nextOutput());
        break;
      case 'word':
        this.word(piece, size, nextOutput());
        break;
    }
    this.offset += size ?? 0;
  }

  private fixedDigits(count: number, output: Code): void {
    // XOR maps 0-9 to themselves and everything else above 9, so one comparison checks a digit.
    const digits = Array.from({ length: count }, () => this.names.local('d'));
    const reads = digits.map(
      (digit, index) => js`${digit} = ${unitAt(this.text, this.position(index))} ^ 48`,
    );
    this.lines.add(js`const ${joinCode(reads)};`);
    this.leaveIf(
      joinCode(
        digits.map((digit) => js`${digit} > 9`),
        js` || `,
      ),
    );
    const terms = digits.map((digit, index) =>
      index === count - 1 ? digit : js`${digit} * ${10 ** (count - 1 - index)}`,
    );
    this.lines.add(js`${output} = ${joinCode(terms, js` + `)};`);
  }

  /** Gives the name of the offset where the digits start. */
  private someDigits(min: number, max: Code | number, output: Code): Code {
    const [at, start, end] = [this.settledCursor(), this.names.local('start'), this.names.local('end')];
    this.lines.add(js`const ${start} = ${at}, ${end} = Math.min(${this.text}.length, ${at} + ${max});`);
    this.lines.block(js`for (; ${at} < ${end}; ${at}++)`, () => {
      this.lines.add(js`const digit = ${unitAt(this.text, at)} ^ 48;`);
      this.lines.add(js`if (digit > 9) break;`);
      this.lines.add(js`${output} = ${output} * 10 + digit;`);
    });
    if (min > 0) this.leaveIf(js`${at} - ${start} < ${min}`);
    return start;
  }

  private signed(output: Code, magnitude: (output: Code) => void): void {
    const [at, negative] = [this.settledCursor(), this.names.local('negative')];
    this.lines.add(js`const ${negative} = ${this.comesNext('-')};`);
    this.lines.add(js`if (${negative}) ${at}++;`);
    magnitude(output);
    this.lines.add(js`if (${negative}) ${output} = 0 - ${output};`);
  }

  private decimal({ mark = '.', separator }: Piece<'decimal'>, units: Code, places: Code): void {
    const start = this.someDigits(1, MOST_SCANNED_DIGITS, units);
    const [at, count] = [this.settledCursor(), this.names.local('count')];
    this.lines.add(js`let ${count} = ${at} - ${start};`);
    if (separator !== undefined) {
      const mayBeGrouped = js`${count} <= 3 && ${unitAt(this.text, start)} !== 48`;
      this.lines.block(js`if (${mayBeGrouped}) while (${this.comesNext(separator)})`, () => {
        this.leaveIf(js`(${count} += 3) > ${MOST_SCANNED_DIGITS}`);
        this.lines.add(js`${at}++;`);
        this.someDigits(3, 3, units);
      });
    }
    this.lines.block(js`if (${this.comesNext(mark)})`, () => {
      this.lines.add(js`${at}++;`);
      const fraction = this.someDigits(1, js`${MOST_SCANNED_DIGITS} - ${count}`, units);
      this.lines.add(js`${places} = ${at} - ${fraction};`);
    });
  }

  private scaled(piece: Piece<'decimal'>, units: Code, wanted: number): void {
    const places = this.names.local('places');
    this.lines.add(js`let ${places} = 0;`);
    this.decimal(piece, units, places);
    // The output stays within its bounds even where the text does not match.
    this.lines.block(js`for (; ${places} < ${wanted}; ${places}++)`, () => {
      this.leaveIf(js`${units} >= ${SCANNED_LIMIT / 10}`);
      this.lines.add(js`${units} *= 10;`);
    });
    this.lines.block(js`for (; ${places} > ${wanted}; ${places}--)`, () => {
      this.leaveIf(js`${units} % 10 !== 0`);
      this.lines.add(js`${units} /= 10;`);
    });
  }

  private fraction(billionths: Code, places: Code): void {
    const at = this.settledCursor();
    this.lines.block(js`if (${this.comesNext('.')})`, () => {
      this.lines.add(js`${at}++;`);
      const start = this.someDigits(1, FRACTION_DIGITS, billionths);
      this.lines.add(js`${places} = ${at} - ${start};`);
      this.lines.add(
        js`for (let place = ${places}; place < ${FRACTION_DIGITS}; place++) ${billionths} *= 10;`,
      );
    });
  }

  private utcOffset(seconds: Code, form: Code): void {
    const at = this.settledCursor();
    this.lines.add(js`if (${this.comesNext('Z')}) { ${at}++; ${form} = 1; }`);
    this.lines.block(js`else if ((${this.comesNext('+')}) || (${this.comesNext('-')}))`, () => {
      const [negative, hours, minutes, hasColon] = ['negative', 'hours', 'minutes', 'hasColon'].map((hint) =>
        this.names.local(hint),
      ) as [Code, Code, Code, Code];
      this.lines.add(js`const ${negative} = ${this.comesNext('-')};`);
      this.lines.add(js`let ${hours} = 0, ${minutes} = 0;`);
      this.lines.add(js`${at}++;`);
      this.someDigits(2, 2, hours);
      this.lines.add(js`const ${hasColon} = ${this.comesNext(':')};`);
      this.lines.add(js`if (${hasColon}) ${at}++;`);
      const start = this.someDigits(0, 2, minutes);
      this.leaveIf(js`${at} - ${start} !== 2 && (${hasColon} || ${at} > ${start})`);
      this.leaveIf(js`${minutes} > 59 || ${hours} * 3600 + ${minutes} * 60 > ${LARGEST_OFFSET}`);
      this.lines.add(js`${seconds} = ${hours} * 3600 + ${minutes} * 60;`);
      this.lines.add(js`if (${negative}) ${seconds} = 0 - ${seconds};`);
      this.lines.add(js`${form} = 2;`);
    });
  }

  private word({ words, first = 0 }: Piece<'word'>, size: number | undefined, output: Code): void {
    const at = size === undefined ? this.settledCursor() : undefined;
    words.forEach((word, index) => {
      const branch = index === 0 ? js`if` : js`else if`;
      const found = js`${output} = ${first + index};`;
      if (at) this.lines.add(js`${branch} (${this.comesNext(word)}) { ${found} ${at} += ${word.length}; }`);
      else this.lines.add(js`${branch} (${hasAt(this.text, word, this.position(0))}) ${found}`);
    });
    this.lines.add(words.length > 0 ? js`else break scan;` : js`break scan;`);
  }

  private comesNext(word: string): Code {
    return js`${this.position(word.length)} <= ${this.text}.length && ${hasAt(this.text, word, this.position(0))}`;
  }

  private position(ahead: number): Code | number {
    const offset = this.offset + ahead;
    if (!this.cursor) return offset;
    return offset === 0 ? this.cursor : js`${this.cursor} + ${offset}`;
  }

  /** The cursor, moved past the fixed pieces read since it was last used. */
  private settledCursor(): Code {
    if (!this.cursor) this.lines.add(js`let ${(this.cursor = this.names.local('at'))} = ${this.offset};`);
    else if (this.offset > 0) this.lines.add(js`${this.cursor} += ${this.offset};`);
    this.offset = 0;
    return this.cursor;
  }

  private leaveIf(condition: Code): void {
    this.lines.add(js`if (${condition}) break scan;`);
  }
}

function fixedSize(piece: ScanPiece): number | undefined {
  if (piece.kind === 'literal') return piece.text.length;
  if (piece.kind === 'digits') return piece.min === piece.max ? piece.max : undefined;
  if (piece.kind !== 'word') return undefined;
  const size = piece.words[0]?.length;
  return piece.words.every((word) => word.length === size) ? size : undefined;
}

/** How long the pieces of fixed size are that come first. One check of the length covers them all. */
function sizeOfRun([size, ...rest]: readonly (number | undefined)[]): number {
  return size ? size + sizeOfRun(rest) : 0;
}
