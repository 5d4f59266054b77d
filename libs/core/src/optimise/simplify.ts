import { isConstant, NULL } from '../ir/expressions';
import type { Block, Compute, Scan, Site, Statement } from '../ir/nodes';
import type { Knowledge } from './knowledge';
import { rangesOfPiece } from './ranges';

/** Folds a block's expressions and drops the steps that then do nothing. `known` learns from it. */
export function simplifyBlock(block: Block, known: Knowledge): Block {
  const statements: Statement[] = [];
  const at = (site: Site): Site => ({ path: site.path, value: known.simplify(site.value) });

  for (const statement of block.statements) {
    switch (statement.kind) {
      case 'let': {
        const value = known.simplify(statement.value);
        if (!known.define(statement.variable, value)) statements.push({ ...statement, value });
        break;
      }
      case 'guard': {
        const condition = known.simplify(statement.condition);
        if (isConstant(condition, true)) break;
        statements.push({ ...statement, condition, site: at(statement.site) });
        if (isConstant(condition, false)) return { statements, result: NULL };
        known.assume(condition);
        break;
      }
      case 'exit': {
        const condition = known.simplify(statement.condition);
        if (isConstant(condition, false)) break;
        const inner = simplifyBlock(statement.block, known.fork());
        if (isConstant(condition, true))
          return { ...inner, statements: [...statements, ...inner.statements] };
        statements.push({ kind: 'exit', condition, block: inner });
        break;
      }
      case 'scan':
        statements.push(...simplifyScan(statement, known, at));
        break;
      case 'compute':
        statements.push(...simplifyCompute(statement, known));
        break;
      case 'nested':
        statements.push({
          ...statement,
          site: at(statement.site),
          existing: statement.existing && known.simplify(statement.existing),
        });
        break;
      case 'each':
        statements.push({
          ...statement,
          site: at(statement.site),
          body: simplifyBlock(statement.body, known.fork()),
        });
        break;
    }
  }
  return { statements, result: known.simplify(block.result) };
}

/** A block without exits always runs to its end, so its steps can stand in the enclosing one. */
function simplifyCompute({ variable, block }: Compute, known: Knowledge): Statement[] {
  const straight = block.statements.every(({ kind }) => kind !== 'exit');
  const simpler = simplifyBlock(block, straight ? known : known.fork());
  if (!straight) return [{ kind: 'compute', variable, block: simpler }];
  const { statements, result: value } = simpler;
  return known.define(variable, value) ? [...statements] : [...statements, { kind: 'let', variable, value }];
}

function simplifyScan(scan: Scan, known: Knowledge, at: (site: Site) => Site): Statement[] {
  const text = known.simplify(scan.text);
  const general = scan.general && {
    ...scan.general,
    call: known.simplify(scan.general.call),
    site: at(scan.general.site),
  };
  // A general path may give any integers.
  if (!general)
    scan.pieces.flatMap(rangesOfPiece).forEach((range, index) => known.bound(scan.outputs[index]!, range));
  if (text.kind === 'variable') return [{ ...scan, text, general }];
  return [
    { kind: 'let', variable: scan.text, value: text },
    { ...scan, general },
  ];
}
