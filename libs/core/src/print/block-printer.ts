import type { PathStep } from '../execution/mapping-error';
import { alwaysFails } from '../ir/expressions';
import type {
  Block,
  Compute,
  Each,
  Expression,
  Failure,
  FieldProgram,
  Guard,
  Nested,
  Scan,
  Site,
  Statement,
  Variable,
} from '../ir/nodes';
import { Binding, type Code, joinCode, js } from './code';
import type { ExpressionPrinter } from './expression-printer';
import type { Lines } from './lines';
import { type ModuleScope, printPath } from './module-scope';
import { ScanPrinter } from './scan-printer';

/** Prints what happens to a block's result. */
export type Deliver = (result: Expression) => void;

const UNCHANGED_BY_READING = ['string', 'boolean', 'float64', 'Date'];

/** Prints the steps of one routine as JavaScript statements. */
export class BlockPrinter {
  constructor(
    private readonly scope: ModuleScope,
    private readonly lines: Lines,
    private readonly expressions: ExpressionPrinter,
    /** Prints a call of another routine, if the program has any. */
    private readonly callRoutine?: (call: Nested, record: Code) => Code,
  ) {}

  block({ statements, result }: Block, deliver: Deliver): void {
    let chained = false;
    for (const [index, statement] of statements.entries()) {
      if (statement.kind !== 'exit') {
        if (chained) return this.lastBranch({ statements: statements.slice(index), result }, deliver);
        // What follows a check that always fails is never reached.
        if (alwaysFails(statement)) return this.lines.add(js`${this.failure(statement)};`);
        this.statement(statement);
        continue;
      }
      const condition = this.expressions.print(statement.condition);
      this.lines.add(chained ? js`} else if (${condition}) {` : js`if (${condition}) {`);
      this.branch(statement.block, deliver);
      chained = true;
    }
    if (chained) this.lastBranch({ statements: [], result }, deliver);
    else deliver(result);
  }

  /** A field's opening steps, whose variables stay in scope. */
  opening({ opening = [] }: FieldProgram): void {
    for (const statement of opening) if (statement.kind !== 'exit') this.statement(statement);
  }

  guard(guard: Guard): void {
    this.lines.add(js`if (${this.expressions.negated(guard.condition)}) ${this.failure(guard)};`);
  }

  /** A statement, without its semicolon, that ends the record. */
  private failure({ failure, site }: { failure: Failure; site: Site }): Code {
    return this.scope.fail(failure, site.path, this.expressions.print(site.value));
  }

  private define(variable: Variable, value: Expression): void {
    const code = this.expressions.print(value);
    if (value.kind === 'asType' && UNCHANGED_BY_READING.includes(value.of))
      this.expressions.alias(variable, code);
    else
      this.lines.add(
        js`const ${this.expressions.declare(variable)}${this.scope.annotation(declaredType(value))} = ${code};`,
      );
  }

  private branch(block: Block, deliver: Deliver): void {
    this.lines.indented(() => this.scope.names.scoped(() => this.block(block, deliver)));
  }

  private lastBranch(block: Block, deliver: Deliver): void {
    this.lines.add(js`} else {`);
    this.branch(block, deliver);
    this.lines.add(js`}`);
  }

  private statement(statement: Exclude<Statement, { kind: 'exit' }>): void {
    switch (statement.kind) {
      case 'let':
        return this.define(statement.variable, statement.value);
      case 'guard':
        return this.guard(statement);
      case 'scan':
        return this.scan(statement);
      case 'compute':
        return this.compute(statement);
      case 'nested':
        return this.nested(statement);
      case 'each':
        return this.each(statement);
    }
  }

  private scan({ text, pieces, general, ...results }: Scan): void {
    const { lines, expressions } = this;
    const matched = expressions.declare(results.matched);
    const outputs = results.outputs.map((output) => expressions.declare(output));
    lines.add(js`let ${joinCode([js`${matched} = false`, ...outputs.map((output) => js`${output} = 0`)])};`);
    new ScanPrinter(lines, this.scope.names, expressions.print(text)).print(pieces, outputs, matched);
    if (!general) return;
    lines.block(js`if (!${matched})`, () =>
      this.scope.names.scoped(() => {
        const parts = this.scope.names.local('parts');
        lines.add(js`const ${parts}${this.scope.annotation()} = ${expressions.print(general.call)};`);
        lines.add(js`if (${parts} == null) ${this.failure(general)};`);
        outputs.forEach((output, index) => lines.add(js`${output} = ${parts}[${index}];`));
      }),
    );
  }

  private compute({ variable, block }: Compute): void {
    const result = this.expressions.declare(variable);
    this.lines.add(js`let ${result}${this.scope.annotation()};`);
    this.lines.block(undefined, () =>
      this.scope.names.scoped(() =>
        this.block(block, (value) => this.lines.add(js`${result} = ${this.expressions.print(value)};`)),
      ),
    );
  }

  private nested(call: Nested): void {
    const [record, result] = [
      this.expressions.print(call.site.value),
      this.expressions.declare(call.variable),
    ];
    if (call.sameRecord) return this.lines.add(js`const ${result} = ${this.callRoutine!(call, record)};`);
    this.lines.add(js`let ${result};`);
    this.locating(call.site.path, [], [record], () =>
      this.lines.add(js`${result} = ${this.callRoutine!(call, record)};`),
    );
  }

  private each({ variable, over, item, body, site }: Each): void {
    const { lines, expressions, scope } = this;
    const [items, results] = [
      expressions.print(site.value).within(Binding.atom),
      expressions.declare(variable),
    ];
    const step = scope.names.local(over === 'list' ? 'index' : 'key');
    const store = (result: Expression) => {
      const value = expressions.print(result);
      lines.add(
        over === 'list'
          ? js`${results}[${step}] = ${value};`
          : js`${scope.call('setEntry', results, step, value)};`,
      );
    };
    lines.add(
      over === 'list'
        ? js`const ${results} = new Array(${items}.length);`
        : js`const ${results}${scope.annotation()} = {};`,
    );
    const loop =
      over === 'list'
        ? js`for (let ${step} = 0; ${step} < ${items}.length; ${step}++)`
        : js`for (const ${step} of Object.keys(${items}))`;
    lines.block(loop, () =>
      this.locating(site.path, [step], [], () => {
        lines.add(js`const ${expressions.declare(item)} = ${items}[${step}];`);
        this.block(body, store);
      }),
    );
  }

  /** Puts a path in front of any failure in the body. */
  private locating(path: readonly PathStep[], lastSteps: Code[], record: Code[], body: () => void): void {
    const steps = printPath(path, ...lastSteps);
    this.lines.rethrowing(
      () => this.scope.names.scoped(body),
      this.scope.call('within', js`error`, steps, ...record),
    );
  }
}

/** A call may give undefined, and a choice null, so only other values have a type to declare. */
function declaredType(value: Expression): Code | undefined {
  if (value.kind === 'call' || value.kind === 'select') return undefined;
  return {
    boolean: js`boolean`,
    integer: js`number`,
    float: js`number`,
    bigint: js`bigint`,
    text: js`string`,
    opaque: undefined,
  }[value.type];
}
