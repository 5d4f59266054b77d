import type { Program } from '../../ir/nodes';
import { type Code, joinCode, js } from '../../print/code';
import type { ModuleScope } from '../../print/module-scope';
import type { RoutinePrinter, RoutineStyle } from './routine-printer';

/** Prints `map` and `mapAll`, and gives their names. Each mapper has its own loop, so its call stays monomorphic. */
export function printEntries(
  scope: ModuleScope,
  program: Program,
  routines: RoutinePrinter,
  style: RoutineStyle,
): { map: Code; mapAll: Code } {
  const { lines } = routines;
  const { filter, depthLimit, preservesReferences } = program;
  const root = program.routines[0]!;
  const { source = js`any`, result = js`any` } = style.typesOf?.(root) ?? {};
  const mayBeFiltered = scope.annotation(filter ? js`${result} | undefined` : result);
  const existing = root.kind === 'record' && root.existing ? js`existing` : undefined;
  const nothingSeen = js`[${joinCode(program.routines.map(() => js`new Map()`))}]`;

  let mapOne = routines.nameOf(root);
  if (filter ?? depthLimit) {
    mapOne = scope.names.global('mapRecord');
    const more = existing ? js`, existing` : preservesReferences ? js`, seen${scope.annotation()}` : js``;
    lines.block(js`function ${mapOne}(source${scope.annotation(source)}${more})${mayBeFiltered}`, () => {
      if (filter) lines.add(js`if (!${routines.call(filter, js`source`, js`1`)}) return undefined;`);
      const mapped = () => lines.add(js`return ${routines.call(root, js`source`, js`1`, existing)};`);
      if (depthLimit) lines.rethrowing(mapped, scope.call('within', js`error`, js`[]`, js`source`));
      else mapped();
    });
    lines.blank();
  }

  let map = mapOne;
  if (preservesReferences) {
    map = scope.names.global('map');
    lines.block(js`function ${map}(source${scope.annotation(source)})${mayBeFiltered}`, () =>
      lines.add(js`return ${mapOne}(source, ${nothingSeen});`),
    );
    lines.blank();
  }

  const mapAll = scope.names.global('mapAll');
  const results = scope.annotation(js`Array<${result}>`);
  lines.block(js`function ${mapAll}(records${scope.annotation(js`Iterable<${source}>`)})${results}`, () => {
    const mapped = js`${mapOne}(sources[index]${scope.nonNull}${preservesReferences ? js`, seen` : js``})`;
    lines.add(
      js`const sources${scope.annotation(js`Array<${source}>`)} = Array.isArray(records) ? records : [...records];`,
    );
    if (preservesReferences) lines.add(js`const seen = ${nothingSeen};`);
    lines.add(js`const targets${results} = ${filter ? js`[]` : js`new Array(sources.length)`};`);
    lines.add(js`let index = 0;`);
    const loop = () =>
      lines.block(js`for (; index < sources.length; index++)`, () => {
        if (!filter) return lines.add(js`targets[index] = ${mapped};`);
        lines.add(js`const target = ${mapped};`);
        lines.add(js`if (target !== undefined) targets.push(target);`);
      });
    lines.rethrowing(loop, scope.call('atIndex', js`error`, js`index`));
    lines.add(js`return targets;`);
  });
  return { map, mapAll };
}
