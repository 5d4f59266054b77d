import type { Block, Expression, Statement } from '../ir/nodes';

/** Removes the definitions that nothing reads. Checks always stay. */
export function dropUnused(block: Block, used = new Set<number>()): Block {
  const use = (expression: Expression): void => {
    if (expression.kind === 'variable') used.add(expression.id);
    else if (expression.kind !== 'constant') expression.operands.forEach(use);
  };

  const keep = (statement: Statement): Statement | undefined => {
    switch (statement.kind) {
      case 'let':
        if (!used.has(statement.variable.id)) return undefined;
        use(statement.value);
        return statement;
      case 'guard':
        use(statement.condition);
        use(statement.site.value);
        return statement;
      case 'exit':
        use(statement.condition);
        return { ...statement, block: dropUnused(statement.block, used) };
      case 'scan':
        use(statement.text);
        if (statement.general) [statement.general.call, statement.general.site.value].forEach(use);
        return statement;
      case 'compute':
        return { ...statement, block: dropUnused(statement.block, used) };
      case 'nested':
        if (statement.existing) use(statement.existing);
        use(statement.site.value);
        return statement;
      case 'each':
        use(statement.site.value);
        return { ...statement, body: dropUnused(statement.body, used) };
    }
  };

  use(block.result);
  const statements: Statement[] = [];
  for (const statement of block.statements.toReversed()) {
    const kept = keep(statement);
    if (kept) statements.push(kept);
  }
  return { statements: statements.reverse(), result: block.result };
}
