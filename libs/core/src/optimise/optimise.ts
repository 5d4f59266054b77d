import type { Block, Program, Routine } from '../ir/nodes';
import { dropUnused } from './drop-unused';
import { Knowledge } from './knowledge';
import { canShareReads, shareReads } from './share-reads';
import { simplifyBlock } from './simplify';

/**
 * Folds constants, proves integer bounds, and drops checks that cannot fail and values that nothing uses.
 * The interpreter runs the IR as it was before this, so the property harness tests the optimiser too.
 */
export function optimise(program: Program): Program {
  const filter = program.filter && withBestBlock(program.filter);
  return { ...program, routines: program.routines.map(optimiseRoutine), filter };
}

export function optimiseBlock(block: Block): Block {
  return dropUnused(simplifyBlock(block, new Knowledge()));
}

function optimiseRoutine(routine: Routine): Routine {
  if (routine.kind === 'value') return withBestBlock(routine);
  const { fields } = routine;
  return { ...routine, fields: canShareReads(fields) ? shareReads(fields) : fields.map(withBestBlock) };
}

function withBestBlock<T extends { readonly block: Block }>(holder: T): T {
  // A call of a shared conversion has nothing left to simplify.
  if (holder.block.statements.length === 0 && holder.block.result.kind === 'call') return holder;
  return { ...holder, block: optimiseBlock(holder.block) };
}
