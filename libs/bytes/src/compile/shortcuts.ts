import type { Expression, Statement } from '@fieldcast/core/backend';

/** What quick code, which may give up at any point, need not work out. */
export interface Shortcuts {
  /** Conditions whose failure would only lead to a call. It gives up there, and takes them for true after that. */
  readonly assumed: ReadonlySet<number>;
  /** Checks that the next step makes too. */
  readonly implied: ReadonlySet<Statement>;
}

export const NO_SHORTCUTS: Shortcuts = { assumed: new Set(), implied: new Set() };

export function shortcutsOf(statements: readonly Statement[]): Shortcuts {
  const [assumed, implied, needed] = [new Set<number>(), new Set<Statement>(), new Set<number>()];
  const need = (condition: Expression) => {
    if (condition.kind === 'variable') needed.add(condition.id);
    else if (condition.kind === 'and') condition.operands.forEach(need);
  };
  for (let at = statements.length - 1; at >= 0; at--) {
    const statement = statements[at]!;
    // A value that leaves by an exit need not meet the later conditions.
    if (statement.kind === 'exit') needed.clear();
    if (statement.kind === 'guard' && refusesBlank(statement.condition, statements[at + 1]))
      implied.add(statement);
    if (statement.kind !== 'let') continue;
    const { variable, value } = statement;
    if (needed.has(variable.id)) {
      assumed.add(variable.id);
      need(value);
    } else if (value.kind === 'select') {
      const [test, usual, general] = value.operands as [Expression, Expression, Expression];
      if (usual.kind === 'constant' && usual.value === null && general.kind === 'call') need(test);
    }
  }
  return { assumed, implied };
}

/** Whether the condition only says that a text is not blank, in which the next step must find digits first. */
function refusesBlank(condition: Expression, next: Statement | undefined): boolean {
  const test = condition.kind === 'not' ? condition.operands[0]! : undefined;
  const text = test?.kind === 'isBlank' ? test.operands[0]! : undefined;
  if (text?.kind !== 'variable' || next?.kind !== 'scan' || next.text.kind !== 'variable') return false;
  const [first] = next.pieces;
  const hasDigits =
    first?.kind === 'digits' ? first.min > 0 : first?.kind === 'integer' || first?.kind === 'decimal';
  return hasDigits && next.text.id === text.id;
}
