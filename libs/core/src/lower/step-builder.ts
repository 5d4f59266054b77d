import { refuse } from '../diagnostics/refusal';
import { constant, NULL, operation } from '../ir/expressions';
import type {
  Block,
  Expression,
  Failure,
  ScanPiece,
  Site,
  Statement,
  ValueType,
  Variable,
} from '../ir/nodes';
import { MOST_SCANNED_DIGITS } from '../ir/scan-pieces';
import { outputNames } from '../ir/run-scan';
import type { Operand, Value } from '../plugin/ir';
import { typed } from './expression-builder';
import { TextBuilder } from './text-builder';

/** The half of the IR builder that adds steps. Blocks of one routine number their variables together. */
export class StepBuilder extends TextBuilder {
  /** What failures are about from here on. */
  site: Site = { path: [], value: NULL };
  private readonly statements: Statement[] = [];

  constructor(protected readonly routine = { variables: 0, losses: [] as string[] }) {
    super();
  }

  variable(name: string, type: ValueType): Variable {
    return { kind: 'variable', type, id: this.routine.variables++, name };
  }

  emit(statement: Statement): void {
    this.statements.push(statement);
  }

  finish(result: Value): Block {
    return { statements: this.statements, result: typed(result) };
  }

  loses(what: string): void {
    this.routine.losses.push(what);
  }

  /** The losses noted since the last call. */
  takeLosses(): string[] {
    return this.routine.losses.splice(0);
  }

  let(name: string, operand: Operand): Variable {
    const value = typed(operand);
    if (value.kind === 'variable') return value;
    const variable = this.variable(name, value.type);
    this.emit({ kind: 'let', variable, value });
    return variable;
  }

  guard(condition: Operand, failure: Failure): void {
    this.emit({ kind: 'guard', condition: typed(condition, ['boolean']), failure, site: this.site });
  }

  refuse(message: string): never {
    return refuse(message);
  }

  scan(
    text: Operand,
    pieces: readonly ScanPiece[],
    general?: { readonly call: Value; readonly failure: Failure },
  ): { matched: Variable; outputs: Variable[] } {
    pieces.forEach(checkPiece);
    const input = this.let('text', typed(text, ['text']));
    const matched = this.variable('usual', 'boolean');
    const outputs = pieces.flatMap(outputNames).map((name) => this.variable(name, 'integer'));
    const generalPath = general && { call: typed(general.call), failure: general.failure, site: this.site };
    this.emit({ kind: 'scan', text: input, pieces, matched, outputs, general: generalPath });
    return { matched, outputs };
  }

  attempt(
    call: Value,
    failure: Failure,
    usual?: { readonly when: Operand; readonly value: Operand },
  ): Expression {
    if (!usual) {
      const result = this.let('result', call);
      this.guard(this.not(this.isNull(result)), failure);
      return result;
    }
    const isUsual = this.let('usual', typed(usual.when, ['boolean']));
    const general = this.let(
      'general',
      operation('select', call.type, isUsual, constant(null, call.type), typed(call)),
    );
    this.guard(this.or(isUsual, this.not(this.isNull(general))), failure);
    return this.select(isUsual, usual.value, general);
  }
}

/** Only within these limits does a scan of bytes mean the same as a scan of a string. */
function checkPiece(piece: ScanPiece): void {
  const texts = piece.kind === 'literal' ? [piece.text] : piece.kind === 'word' ? piece.words : [];
  if (texts.some((text) => /[\p{Cc}\p{Cs}]/u.test(text)))
    throw new TypeError('A scan matches printable text only.');
  const marks = piece.kind === 'decimal' ? [piece.mark ?? '.', piece.separator ?? '_'] : [];
  if (marks.some((mark) => !/^[ -,./:-~]$/.test(mark)) || new Set(marks).size < marks.length) {
    throw new TypeError("A decimal's mark and separator are two ASCII characters, and no digit or minus.");
  }
  const { places = 0 } = piece.kind === 'decimal' ? piece : {};
  if (!(Number.isInteger(places) && places >= 0 && places <= MOST_SCANNED_DIGITS))
    throw new TypeError(`A decimal has from 0 to ${MOST_SCANNED_DIGITS} places.`);
  if ('max' in piece && !(piece.max >= 1 && piece.max <= MOST_SCANNED_DIGITS)) {
    throw new TypeError(`A scan reads from 1 to ${MOST_SCANNED_DIGITS} digits at a time.`);
  }
}
