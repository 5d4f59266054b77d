import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { convert } from '@fieldcast/io';
import { loadSetup } from '@fieldcast/project';
import { spell } from '@fieldcast/project/messages';
import { formatModel, inferModel } from '../src';

export const folder = mkdtempSync(join(tmpdir(), 'fieldcast-infer-'));
afterAll(() => rmSync(folder, { recursive: true }));

const setup = loadSetup({ config: false });

export const csvOf = (rows, delimiter = ',') =>
  rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter)}\n`).join('');

/** Infers the type `Row` of a file, which is first written if `content` is given. */
export async function infer(name, content, { dateOrder, ...read } = {}) {
  const input = join(folder, name);
  if (content !== undefined) writeFileSync(input, content);
  const { mapper } = await setup;
  const { model, warnings } = await inferModel(input, { name: 'Row', mapper, dateOrder, read });

  /** Copies the file to the same type, and gives the text. */
  const copy = async (outputName = `copy-of-${name}`, options = {}) => {
    const [path, output] = [join(folder, 'model.json'), join(folder, outputName)];
    writeFileSync(path, formatModel(model));
    await convert({
      input,
      output,
      model: path,
      config: false,
      from: 'Row',
      to: 'Row',
      threads: 1,
      ...read,
      ...options,
    });
    return readFileSync(output, 'utf8');
  };
  return { model, fields: model.types.Row, warnings: warnings.map((warning) => spell(warning)), copy };
}

/** The proposal for one column of a table. */
export async function inferColumn(cells, { name = 'x', ...options } = {}) {
  const { fields, warnings } = await infer(
    'column.csv',
    csvOf([['id', name], ...cells.map((cell) => ['a', cell])]),
    options,
  );
  return { ...(typeof fields[name] === 'string' ? { type: fields[name] } : fields[name]), warnings };
}
