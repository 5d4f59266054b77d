import type { RecordRoutine } from '../../ir/nodes';
import { type Code, comment, js, literal, member, propertyKey } from '../../print/code';
import type { Lines } from '../../print/lines';
import type { ModuleScope } from '../../print/module-scope';

/** Prints the statements that make a routine's result and return it. */
export class ResultPrinter {
  constructor(
    private readonly scope: ModuleScope,
    private readonly lines: Lines,
    private readonly routine: RecordRoutine,
    private readonly comments: boolean,
  ) {}

  /** `remember` is the statement that keeps a result for when its source is met again. */
  print(printValues: () => readonly Code[], remember?: (target: Code) => Code): void {
    const { lines, scope } = this;
    const { construction, fields } = this.routine;
    const maker = construction.kind === 'literal' ? undefined : scope.helper(construction.helper);

    // A target that a cycle may lead back to must exist before its fields do.
    if (construction.kind === 'instance' || (remember && !maker)) {
      const target = scope.names.local('target');
      lines.add(js`const ${target}${scope.annotation()} = ${maker ? js`new ${maker}()` : js`{}`};`);
      if (remember) lines.add(remember(target));
      const values = printValues();
      lines.blank();
      this.assignments(target, values, 0);
      return lines.add(js`return ${target};`);
    }

    // One literal, so that V8 allocates each record once, in its final shape.
    const values = printValues();
    lines.blank();
    const firstInDoubt = fields.findIndex(({ optional, extraKeys }) => optional || extraKeys);
    if (firstInDoubt < 0 && !remember) {
      return this.literal(maker ? js`return ${maker}({` : js`return {`, values, maker ? js`});` : js`};`);
    }
    const count = firstInDoubt < 0 ? fields.length : firstInDoubt;
    const target = scope.names.local('target');
    this.literal(js`const ${target}${scope.annotation()} = {`, values.slice(0, count), js`};`);
    this.assignments(target, values, count);
    const made = maker ? scope.names.local('made') : target;
    if (maker) lines.add(js`const ${made} = ${maker}(${target});`);
    if (remember) lines.add(remember(made));
    lines.add(js`return ${made};`);
  }

  private literal(start: Code, values: readonly Code[], end: Code): void {
    const { lines } = this;
    lines.add(start);
    lines.indented(() =>
      values.forEach((value, index) => {
        const field = this.routine.fields[index]!;
        if (this.comments) lines.add(comment(field.comment));
        lines.add(js`${propertyKey(field.key)}: ${value},`);
      }),
    );
    lines.add(end);
  }

  private assignments(target: Code, values: readonly Code[], first: number): void {
    const { lines, scope } = this;
    let extra: Code | undefined;
    this.routine.fields.slice(first).forEach((field, offset) => {
      const { key, id, optional, extraKeys } = field;
      const assign = (value: Code) =>
        key === '__proto__'
          ? js`${scope.call('setEntry', target, literal(key), value)};`
          : js`${member(target, key)} = ${value};`;
      if (this.comments) lines.add(comment(field.comment));
      if (!optional && !extraKeys) return lines.add(assign(values[first + offset]!));
      const value = scope.names.local(id);
      lines.add(js`const ${value}${scope.annotation()} = ${values[first + offset]!};`);
      if (extraKeys) extra = value;
      else lines.add(js`if (${value} !== undefined) ${assign(value)}`);
    });
    if (extra) lines.add(js`${scope.call('addKeys', target, extra)};`);
  }
}
