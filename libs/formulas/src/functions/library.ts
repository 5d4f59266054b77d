import type { ScalarKind } from '@fieldcast/core';
import type { Expression } from '@fieldcast/core/backend';
import { NULL } from '@fieldcast/core/backend';
import { anyNullable, expect, type Typed, widen } from '../check/typed';
import { inBlock } from '../lower/branches';
import { kindOf, plainOf, termOf } from '../lower/plain-values';
import { anyOf, bind, choose, type Ir } from '../lower/steps';
import { isExact } from '../lower/terms';
import type { Place } from '../parse/syntax';

export interface Call {
  readonly name: string;
  readonly place: Place;
  readonly args: readonly Typed[];
}

export type Library = ReadonlyMap<string, (call: Call) => Typed>;

export interface Parameter {
  readonly kind: ScalarKind;
  readonly nullable: boolean;
}

export const required = (kind: ScalarKind): Parameter => ({ kind, nullable: false });

export function argumentsOf({ name, place, args }: Call, least: number, most = least): readonly Typed[] {
  if (args.length >= least && args.length <= most) return args;
  const count = most === least ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return place.refuse(`${name}() takes ${count} argument${most === 1 ? '' : 's'}, not ${args.length}.`);
}

/**
 * A call that takes and gives values as fields hold them. A null for a parameter that is not nullable makes the
 * result null, and `steps` does not run. If the result is nullable, `steps` may end its block with null.
 */
export function onPlainValues(
  call: Call,
  parameters: readonly Parameter[],
  returns: Parameter,
  steps: (ir: Ir, values: Expression[]) => Expression,
): Typed {
  const args = argumentsOf(call, parameters.length).map((arg, index) => asParameter(arg, parameters[index]!));
  const isRequired = (_: unknown, index: number) => !parameters[index]!.nullable;
  const shape = {
    kind: kindOf(returns.kind),
    nullable: returns.nullable || anyNullable(args.filter(isRequired)),
  };
  return {
    ...shape,
    place: call.place,
    isSimple: false,
    lower(outer) {
      const terms = args.map((arg) => arg.lower(outer));
      const run = (ir: Ir) => {
        const values = terms.map((term, index) => {
          const { kind, nullable } = parameters[index]!;
          const value = plainOf(ir, term, kind);
          return bind(ir, 'argument', nullable ? choose(value.type, term.isNull, NULL, value) : value);
        });
        return termOf(ir, returns.kind, { value: bind(ir, 'result', steps(ir, values)) });
      };
      if (!shape.nullable) return run(outer);
      const skipped = anyOf(
        outer,
        'isNull',
        terms.filter(isRequired).map(({ isNull }) => isNull),
      );
      return inBlock(outer, shape, (ir) => (ir.exitWhen(skipped, () => NULL), run(ir)));
    },
  };
}

function asParameter(arg: Typed, parameter: Parameter): Typed {
  const kind = kindOf(parameter.kind);
  if (arg.kind === 'null' || (kind === 'float64' && isExact(arg.kind))) return widen(arg, kind);
  if (isExact(kind) && isExact(arg.kind)) return arg;
  return expect(arg, kind, isExact(kind) && arg.kind === 'float64' ? 'Use round() or decimal().' : '');
}
