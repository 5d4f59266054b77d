import type { ScalarKind } from '@fieldcast/core';
import { type Code, type Expression, joinCode, js, literal } from '@fieldcast/core/internal';
import type { CsvOutputLayout, TunedLayout } from '../../tuned-contract';
import type { CellExpressions } from '../convert/cell-expressions';
import type { Frame } from '../frame';
import { JSON_SPECIAL_BYTES } from '../read/json-row';
import { CR, isBlankRow, LF, QUOTE, SPACE, TAB } from '../runtime/bytes';
import { escapeJson, mayBeFormula, quoteCell } from '../runtime/escape';
import type { PieceWriter } from './piece-writer';
import { factsOf, startsHarmlessly, type TextFacts } from './text-facts';

type CellFacts = TextFacts & { readonly startsHarmlessly: boolean };

const FORMULA_STARTS = [...Buffer.from('=+-@\t\r')];

/** Prints the writing of a row's values, with what the format puts around them. */
export abstract class RowWriter {
  /** The bytes that the format quotes or escapes. */
  abstract readonly specialBytes: readonly number[];

  constructor(
    protected readonly frame: Frame,
    protected readonly pieces: PieceWriter,
  ) {}

  abstract beforeField(name: string, index: number): void;
  abstract afterRow(): void;
  protected abstract writeNull(): void;
  /** `facts` is undefined for a value that is not text. `from` is where `write` starts. */
  protected abstract writeValue(
    write: () => void,
    isQuoted: boolean,
    facts: CellFacts | undefined,
    from: Code,
  ): void;

  value(result: Expression, kind: ScalarKind, values: CellExpressions): void {
    if (result.kind === 'constant' && result.value === null) return this.writeNull();
    const write = () => {
      if (kind === 'Date') this.pieces.text(js`${values.print(result).within(Infinity)}.toISOString()`);
      else this.pieces.write(result, values);
    };
    const facts =
      kind === 'string'
        ? { ...factsOf(result, values), startsHarmlessly: startsHarmlessly(result, values) }
        : undefined;
    this.writeValue(
      write,
      kind === 'string' || kind === 'Date',
      facts,
      this.frame.scope.names.local('valueStart'),
    );
  }

  /** Conditions under which a text may hold a special byte. */
  protected suspicions({ known, flags, unknown }: TextFacts): Code[] {
    const surely =
      unknown || known.some((text) => Buffer.from(text).some((byte) => this.specialBytes.includes(byte)));
    return surely ? [js`true`] : flags.map((each) => js`${each} !== 0`);
  }

  protected fixUpIf(conditions: readonly Code[], call: () => Code): void {
    if (conditions.length > 0) this.frame.add(js`if (${joinCode(conditions, js` || `)}) o = ${call()};`);
  }
}

class CsvRowWriter extends RowWriter {
  readonly specialBytes: readonly number[];

  constructor(
    frame: Frame,
    pieces: PieceWriter,
    private readonly layout: CsvOutputLayout,
  ) {
    super(frame, pieces);
    this.specialBytes = [layout.delimiter, QUOTE, CR, LF];
  }

  beforeField(_name: string, index: number): void {
    if (index > 0) this.pieces.constant(String.fromCharCode(this.layout.delimiter));
  }

  afterRow(): void {
    const { frame } = this;
    const { delimiter } = this.layout;
    this.pieces.constant('\n');
    const blankStarts = frame.byteSet('BLANK_STARTS', [delimiter, SPACE, TAB, CR, LF, 0x1a]);
    frame.leaveIf(
      js`${blankStarts}[output[rowOutput]] !== 0 && ${frame.call(isBlankRow, js`output, rowOutput, ${delimiter}`)}`,
    );
  }

  protected writeNull(): void {
    this.pieces.constant(this.layout.nullMarker ?? '');
  }

  protected writeValue(
    write: () => void,
    _isQuoted: boolean,
    facts: CellFacts | undefined,
    from: Code,
  ): void {
    const { frame } = this;
    const marker = Buffer.from(this.layout.nullMarker ?? '');
    frame.add(js`const ${from} = o;`);
    write();
    const conditions =
      marker.length > 0 ? [js`(o - ${from} === ${marker.length} && output[${from}] === ${marker[0]!})`] : [];
    if (facts) conditions.push(...this.suspicions(facts));
    if (facts && !facts.startsHarmlessly) {
      const starts = frame.byteSet('FORMULA_STARTS', FORMULA_STARTS);
      const isFormula = frame.call(mayBeFormula, js`output, ${from}, o`);
      frame.leaveIf(
        js`${starts}[output[${from}]] !== 0 && state.watchFormulas && o > ${from} && ${isFormula}`,
      );
      conditions.push(js`o === ${from}`);
    }
    this.fixUpIf(conditions, () => {
      const markerBytes = frame.scope.constant('MARKER', js`new Uint8Array(${literal([...marker])})`);
      return frame.call(
        quoteCell,
        js`output, ${from}, o, ${frame.byteSet('SPECIAL', this.specialBytes)}, ${markerBytes}`,
      );
    });
  }
}

class JsonRowWriter extends RowWriter {
  readonly specialBytes = JSON_SPECIAL_BYTES;

  constructor(
    frame: Frame,
    pieces: PieceWriter,
    private readonly format: 'json' | 'ndjson',
  ) {
    super(frame, pieces);
  }

  beforeField(name: string, index: number): void {
    const opening = this.format === 'json' ? ',\n{' : '{';
    this.pieces.constant(`${index === 0 ? opening : ','}${JSON.stringify(name)}:`);
  }

  afterRow(): void {
    this.pieces.constant(this.format === 'json' ? '}' : '}\n');
  }

  protected writeNull(): void {
    this.pieces.constant('null');
  }

  protected writeValue(write: () => void, isQuoted: boolean, facts: CellFacts | undefined, from: Code): void {
    if (!isQuoted) return write();
    this.pieces.constant('"');
    this.frame.add(js`const ${from} = o;`);
    write();
    this.fixUpIf(facts ? this.suspicions(facts) : [], () =>
      this.frame.call(escapeJson, js`output, ${from}, o`),
    );
    this.pieces.constant('"');
  }
}

export function rowWriterFor(layout: TunedLayout['output'], frame: Frame, pieces: PieceWriter): RowWriter {
  return layout.format === 'csv'
    ? new CsvRowWriter(frame, pieces, layout)
    : new JsonRowWriter(frame, pieces, layout.format);
}
