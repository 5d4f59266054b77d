import type { Block, Nested, Program, RecordRoutine, Routine } from '../../ir/nodes';
import { MOST_FIELDS_IN_ONE_FUNCTION } from '../../optimise/share-reads';
import { BlockPrinter } from '../../print/block-printer';
import { type Code, comment, joinCode, js } from '../../print/code';
import { ExpressionPrinter } from '../../print/expression-printer';
import { Lines } from '../../print/lines';
import type { ModuleScope } from '../../print/module-scope';
import { ResultPrinter } from './result-printer';

/** Whether each field's conversion is written out in the record's function, or is a call of a shared one. */
export type Conversions = 'inline' | 'helpers';

export interface RoutineStyle {
  /** Unless it is `'inline'`, a type that is too wide for one function gets one for each field. */
  readonly conversions?: Conversions;
  /** In TypeScript: the types of a routine's source and result. */
  readonly typesOf?: (routine: Routine) => { readonly source: Code; readonly result: Code };
}

/** Prints a function for each routine of a program. */
export class RoutinePrinter {
  readonly lines = new Lines();
  private readonly functions = new Map<Routine, Code>();

  constructor(
    private readonly scope: ModuleScope,
    private readonly program: Program,
    private readonly style: RoutineStyle,
  ) {
    for (const routine of program.routines)
      this.functions.set(routine, scope.names.global(`map${routine.from}To${routine.to}`));
    if (program.filter) this.functions.set(program.filter, scope.names.global('passesFilter'));
  }

  print(): void {
    for (const [routine, name] of this.functions) this.scope.names.scoped(() => this.routine(routine, name));
  }

  nameOf(routine: Routine): Code {
    return this.functions.get(routine)!;
  }

  /** A call of a routine. Only programs that need them pass `depth` and `seen` along. */
  call(routine: Routine, record: Code, depth: Code, existing?: Code): Code {
    const { depthLimit, preservesReferences } = this.program;
    const args = [record, existing, depthLimit && depth, preservesReferences && js`seen`];
    return js`${this.nameOf(routine)}(${joinCode(args.filter((each): each is Code => Boolean(each)))})`;
  }

  private routine(routine: Routine, name: Code): void {
    const { lines, scope, program } = this;
    const expressions = new ExpressionPrinter(scope);
    const blocks = new BlockPrinter(
      scope,
      lines,
      expressions,
      ({ routine: index, sameRecord, existing }: Nested, record) =>
        this.call(
          program.routines[index]!,
          record,
          sameRecord ? js`depth` : js`depth + 1`,
          existing && expressions.print(existing),
        ),
    );
    const printBlock = (block: Block, deliver: (result: Code) => Code) =>
      scope.names.scoped(() =>
        blocks.block(block, (result) => lines.add(deliver(expressions.print(result)))),
      );
    const returning = (block: Block) => printBlock(block, (result) => js`return ${result};`);

    const types = this.style.typesOf?.(routine);
    const source = expressions.declare(routine.source);
    const parameters: [Code, Code | undefined][] = [[source, types?.source]];
    if (routine.kind === 'record' && routine.existing)
      parameters.push([expressions.declare(routine.existing), undefined]);
    if (program.depthLimit) parameters.push([js`depth`, js`number`]);
    if (program.preservesReferences) parameters.push([js`seen`, js`Map<object, any>[]`]);
    const declared = joinCode(
      parameters.map(([parameter, type]) => js`${parameter}${scope.annotation(type)}`),
    );
    const define = (functionName: Code, result: Code | undefined, body: () => void) => {
      lines.block(js`function ${functionName}(${declared})${scope.annotation(result)}`, body);
      lines.blank();
    };

    const fields = routine.kind === 'record' ? routine.fields : [];
    const hasSteps = fields.some(({ opening, block }) => opening?.length || block.statements.length > 0);
    const inline =
      hasSteps && (fields.length <= MOST_FIELDS_IN_ONE_FUNCTION || this.style.conversions === 'inline');
    const helperCalls = (inline ? [] : fields).map((field) => {
      if (field.block.statements.length === 0) return expressions.print(field.block.result);
      const helper = scope.names.global(`convert_${field.id}`);
      define(helper, undefined, () => returning(field.block));
      return js`${helper}(${joinCode(parameters.map(([parameter]) => parameter))})`;
    });
    const inlined = () =>
      fields.map((field) => {
        const variable = scope.names.local(field.id);
        lines.blank();
        lines.add(comment(field.comment));
        blocks.opening(field);
        if (field.block.statements.length === 0) {
          lines.add(js`const ${variable}${scope.annotation()} = ${expressions.print(field.block.result)};`);
          return variable;
        }
        lines.add(js`let ${variable}${scope.annotation()};`);
        lines.block(undefined, () => printBlock(field.block, (result) => js`${variable} = ${result};`));
        return variable;
      });

    define(name, types?.result, () => {
      for (const guard of routine.guards) blocks.guard(guard);
      if (routine.kind === 'value') returning(routine.block);
      else this.record(routine, source, inline ? inlined : () => helperCalls, !inline);
    });
  }

  private record(
    routine: RecordRoutine,
    source: Code,
    printValues: () => readonly Code[],
    comments: boolean,
  ): void {
    const { lines, scope } = this;
    const { depthLimit, preservesReferences, routines } = this.program;
    const seen = preservesReferences ? js`seen[${routines.indexOf(routine)}]${scope.nonNull}` : undefined;
    if (seen) lines.add(js`if (${seen}.has(${source})) return ${seen}.get(${source});`);
    if (depthLimit)
      lines.add(js`if (depth > ${depthLimit.max}) ${scope.fail(depthLimit.failure, [], source)};`);

    new ResultPrinter(scope, lines, routine, comments).print(
      printValues,
      seen && ((target) => js`${seen}.set(${source}, ${target});`),
    );
  }
}
