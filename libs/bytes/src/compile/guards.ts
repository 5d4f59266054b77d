import { type Expression, operation } from '@fieldcast/core/backend';
import type { Evaluator } from './evaluator';

/** Checks nearly always hold, so each gets a branch of its own, and alternatives are tried in turn. */
export function emitGuard(values: Evaluator, condition: Expression): void {
  const { frame } = values;
  const holds = (node: Expression) => values.bindings.truthOf(node) === true;
  if (holds(condition)) return;
  if (condition.kind === 'and') return emitAll(values, condition.operands);
  const denied = condition.kind === 'not' ? condition.operands[0] : undefined;
  const alternatives =
    condition.kind === 'or'
      ? condition.operands
      : denied?.kind === 'and' && denied.operands.map((each) => operation('not', 'boolean', each));
  if (!alternatives) return frame.leaveIf(values.condition(condition).isZero());
  if (alternatives.some(holds)) return;
  frame.f.block((done) => {
    for (const each of alternatives) frame.f.jumpIf(values.condition(each), done);
    frame.leave();
  });
}

function emitAll(values: Evaluator, conditions: readonly Expression[]): void {
  for (let at = 0; at < conditions.length; at++) {
    const bounds = boundsOf(conditions[at]!, conditions[at + 1]);
    if (!bounds) emitGuard(values, conditions[at]!);
    else {
      const { number, least, most } = bounds;
      values.frame.leaveIf(
        values
          .integer(number)
          .sub(least)
          .gtU(BigInt(most) - BigInt(least)),
      );
      at++;
    }
  }
}

/** Where two conditions say that an integer lies between constants, which one comparison tests. */
function boundsOf(first: Expression, second: Expression | undefined) {
  if (first.kind !== 'atMost' || second?.kind !== 'atMost') return undefined;
  const [[low, number], [again, high]] = [first.operands, second.operands];
  const isSame = number?.kind === 'variable' && again?.kind === 'variable' && number.id === again.id;
  if (!isSame || number.type !== 'integer' || low?.kind !== 'constant' || high?.kind !== 'constant')
    return undefined;
  const [least, most] = [low.value as number, high.value as number];
  const isRange = Number.isSafeInteger(least) && Number.isSafeInteger(most) && least <= most;
  return isRange ? { number, least, most } : undefined;
}
