import type { Block, Expression, Program, Routine, Statement } from '@fieldcast/core/backend';
import type { ScanPiece } from '@fieldcast/core/scans';

const indent = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

/** The IR as text to read. Nothing parses it. */
export function formatProgram({ routines, filter }: Program): string {
  const titled = routines.map((routine, index): [string, Routine] => [`routine ${index}`, routine]);
  if (filter) titled.unshift(['filter', filter]);
  return titled
    .map(([title, routine]) => {
      const body =
        routine.kind === 'value'
          ? formatBlock(routine.block)
          : routine.fields.flatMap(({ key, opening = [], block }) => [
              `field ${JSON.stringify(key)}`,
              ...indent(opening.flatMap(formatStatement)),
              ...indent(formatBlock(block)),
            ]);
      const heading = `${title}: ${JSON.stringify(routine.from)} → ${JSON.stringify(routine.to)}`;
      return [heading, ...indent([...routine.guards.flatMap(formatStatement), ...body])].join('\n');
    })
    .join('\n\n');
}

function formatBlock({ statements, result }: Block): string[] {
  return [...statements.flatMap(formatStatement), `give ${format(result)}`];
}

function formatStatement(statement: Statement): string[] {
  switch (statement.kind) {
    case 'let': {
      const { range, type } = statement.value;
      return [
        `let ${format(statement.variable)}: ${range ? `${range.min}..${range.max}` : type} = ${format(statement.value)}`,
      ];
    }
    case 'guard':
      return [`guard ${format(statement.condition)} else ${statement.failure.code}`];
    case 'exit':
      return [`exit when ${format(statement.condition)}`, ...indent(formatBlock(statement.block))];
    case 'compute':
      return [`compute ${format(statement.variable)}`, ...indent(formatBlock(statement.block))];
    case 'scan': {
      const { text, pieces, matched, outputs, general } = statement;
      const scan = `scan ${format(text)} as ${pieces.map(formatPiece).join(' ')} into ${[matched, ...outputs].map(format).join(', ')}`;
      return [scan, ...indent(general ? [`or ${format(general.call)} else ${general.failure.code}`] : [])];
    }
    case 'nested':
      return [
        `let ${format(statement.variable)} = routine ${statement.routine} of ${format(statement.site.value)}`,
      ];
    case 'each': {
      const { variable, item, over, site, body } = statement;
      return [
        `let ${format(variable)} = each ${format(item)} of ${over} ${format(site.value)}`,
        ...indent(formatBlock(body)),
      ];
    }
  }
}

function formatPiece(piece: ScanPiece): string {
  if (piece.kind === 'literal') return JSON.stringify(piece.text);
  if (piece.kind === 'digits') return `digits(${piece.min}..${piece.max})`;
  return piece.kind === 'word' ? `word${JSON.stringify(piece.words)}` : piece.kind;
}

function format(node: Expression): string {
  if (node.kind === 'variable') return `${node.name.replace(/\W/g, '_')}#${node.id}`;
  if (node.kind === 'constant')
    return typeof node.value === 'bigint' ? `${node.value}n` : String(JSON.stringify(node.value));
  const operands = node.operands.map(format);
  if (node.kind === 'call') return `call ${node.helper.name}(${operands.join(', ')})`;
  const details = Object.entries(node).filter(([key]) =>
    ['key', 'aliases', 'of', 'table', 'words', 'width'].includes(key),
  );
  return `${node.kind}(${[...operands, ...details.map(([, value]) => JSON.stringify(value))].join(', ')})`;
}
