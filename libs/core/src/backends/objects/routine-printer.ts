import type { FieldProgram, Program, Routine } from '../../ir/nodes';
import { BlockPrinter } from '../../print/block-printer';
import { type Code, comment, js, propertyKey } from '../../print/code';
import { ExpressionPrinter } from '../../print/expression-printer';
import { Lines } from '../../print/lines';
import type { ModuleScope } from '../../print/module-scope';

/** Whether each field's conversion is written out in the record's function, or is a function of its own. */
export type Conversions = 'inline' | 'helpers';

// V8 does not optimise a function past 60 kB of bytecode, which about this many conversions can reach.
const MOST_INLINED_FIELDS = 60;

/** Prints a function for each routine of a program, and a loop over the first. */
export class RoutinePrinter {
  readonly lines = new Lines();
  /** The names of the routines' functions. */
  readonly functions: readonly Code[];
  private readonly depth: Code;

  constructor(
    private readonly scope: ModuleScope,
    private readonly program: Program,
    private readonly conversions?: Conversions,
  ) {
    this.functions = program.routines.map(({ from, to }) => scope.names.global(`map${from}To${to}`));
    this.depth = program.depthLimit ? js`, depth` : js``;
  }

  printRoutines(): void {
    this.program.routines.forEach((routine, index) => this.routine(routine, this.functions[index]!));
  }

  /** Gives the names of `map` and `mapAll`. Each mapper has its own loop, so its call stays monomorphic. */
  printEntries(): { map: Code; mapAll: Code } {
    const { lines, scope } = this;
    let map = this.functions[0]!;
    if (this.program.depthLimit) {
      const root = map;
      map = scope.names.global('map');
      lines.block(js`function ${map}(source)`, () => lines.add(js`return ${root}(source, 1);`));
      lines.blank();
    }
    const mapAll = scope.names.global('mapAll');
    lines.block(js`function ${mapAll}(sources)`, () => {
      lines.add(js`const targets = new Array(sources.length);`);
      lines.add(js`let index = 0;`);
      lines.add(js`try {`);
      lines.indented(() =>
        lines.add(js`for (; index < sources.length; index++) targets[index] = ${map}(sources[index]);`),
      );
      lines.add(js`} catch (error) {`);
      lines.indented(() => lines.add(js`throw ${scope.call('atIndex', js`error`, js`index`)};`));
      lines.add(js`}`);
      lines.add(js`return targets;`);
    });
    return { map, mapAll };
  }

  private routine(routine: Routine, name: Code): void {
    const { lines, scope, depth } = this;
    const { depthLimit } = this.program;
    const expressions = new ExpressionPrinter(scope);
    const blocks = new BlockPrinter(scope, lines, expressions, (index, record) =>
      depthLimit
        ? js`${this.functions[index]!}(${record}, depth + 1)`
        : js`${this.functions[index]!}(${record})`,
    );
    const inline =
      (this.conversions ?? (routine.fields.length > MOST_INLINED_FIELDS ? 'helpers' : 'inline')) === 'inline';

    scope.names.scoped(() => {
      const source = expressions.declare(routine.source);
      const asHelper = ({ id, block, ...field }: FieldProgram): Code => {
        const helper = scope.names.global(`convert_${id}`);
        lines.add(comment(field.comment));
        lines.block(js`function ${helper}(${source}${depth})`, () =>
          scope.names.scoped(() =>
            blocks.block(block, (result) => lines.add(js`return ${expressions.print(result)};`)),
          ),
        );
        lines.blank();
        return js`${helper}(${source}${depth})`;
      };
      const asInline = ({ id, block, ...field }: FieldProgram): Code => {
        const variable = scope.names.local(id);
        lines.blank();
        lines.add(comment(field.comment));
        lines.add(js`let ${variable};`);
        lines.block(undefined, () =>
          scope.names.scoped(() =>
            blocks.block(block, (result) => lines.add(js`${variable} = ${expressions.print(result)};`)),
          ),
        );
        return variable;
      };

      const helperCalls = inline ? undefined : routine.fields.map(asHelper);
      lines.block(js`function ${name}(${source}${depth})`, () => {
        for (const guard of routine.guards) blocks.guard(guard);
        if (depthLimit)
          lines.add(js`if (depth > ${depthLimit.max}) ${scope.fail(depthLimit.failure, [], source)};`);
        this.result(routine, helperCalls ?? routine.fields.map(asInline));
      });
      lines.blank();
    });
  }

  /** One literal, so that V8 allocates each record once, in its final shape. */
  private result({ fields }: Routine, values: readonly Code[]): void {
    const { lines } = this;
    lines.blank();
    lines.add(js`return {`);
    lines.indented(() =>
      fields.forEach(({ key }, index) => lines.add(js`${propertyKey(key)}: ${values[index]!},`)),
    );
    lines.add(js`};`);
  }
}
