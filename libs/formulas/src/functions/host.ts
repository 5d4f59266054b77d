import type { ScalarKind } from '@fieldcast/core';
import { formatPath } from '@fieldcast/core/internal';
import { NULL, operation, VALUE_TYPES } from '@fieldcast/core/backend';
import type { Typed } from '../check/typed';
import type { FormulaFunction, FunctionType } from '../define-function';
import { demand } from '../lower/steps';
import { type Call, onPlainValues, type Parameter } from './library';

const HELD_AS: Partial<Record<ScalarKind, string>> = {
  decimal: ': a string in plain notation, such as "-12.50"',
  float64: ': a finite number',
};

export function hostFunction(host: FormulaFunction): (call: Call) => Typed {
  const { definition } = host;
  const [parameters, returns] = [definition.parameters.map(parameterOf), parameterOf(definition.returns)];
  const of = returns.kind;
  return (call) =>
    onPlainValues(call, parameters, returns, (ir, values) => {
      const helper = { name: definition.export ?? call.name, module: definition.module, run: host };
      const result = ir.let(
        'returned',
        ir.call({ ...helper, returns: 'opaque' }, formatPath(ir.site.path), ...values),
      );
      if (returns.nullable) ir.exitWhen(ir.isNull(result), () => NULL);
      const reason = `${call.name}() must return its declared type, ${of}${HELD_AS[of] ?? ''}.`;
      demand(
        ir,
        operation({ kind: 'isType', of }, 'boolean', result),
        { code: 'wrong-type', reason },
        result,
      );
      return operation({ kind: 'asType', of }, VALUE_TYPES[of], result);
    });
}

function parameterOf(type: FunctionType): Parameter {
  return { kind: type.replace('?', '') as ScalarKind, nullable: type.endsWith('?') };
}
