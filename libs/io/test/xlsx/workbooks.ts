import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';
import { ZipFile } from 'yazl';
import { run } from '../support';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
export const SHEET = 'xl/worksheets/sheet1.xml';

export function zip(files, options = {}) {
  const archive = new ZipFile();
  for (const [name, content] of Object.entries(files)) archive.addBuffer(Buffer.from(content), name, options);
  archive.end(options);
  return buffer(archive.outputStream);
}

export async function unzip(bytes) {
  const archive = await fromBufferPromise(bytes);
  const files = {};
  for await (const entry of archive.eachEntry())
    files[entry.fileName] = String(await buffer(await archive.openReadStreamPromise(entry)));
  return files;
}

/** Cells are written from after their reference. */
export const text = (value) => ` t="inlineStr"><is><t>${value}</t></is>`;
export const number = (value, style?) => `${style ? ` s="${style}"` : ''}><v>${value}</v>`;

/** The XML of rows of cells, where null is no cell. */
export const rowsOf = (...rows) =>
  rows
    .map((cells, above) => {
      const xml = cells.map((cell, at) => (cell ? `<c r="${'ABCDEFG'[at]}${above + 1}"${cell}</c>` : ''));
      return `<row r="${above + 1}">${xml.join('')}</row>`;
    })
    .join('');

/** The parts of a workbook. Style N has the Nth of `formats`, a code or a built-in number. */
export function partsOf(sheets, { formats = [], strings = '', settings = '' } = {}) {
  const list = typeof sheets === 'string' ? [{ name: 'Data', rows: sheets }] : sheets;
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = formats.map((code, at) =>
    typeof code === 'number'
      ? ''
      : `<numFmt numFmtId="${164 + at}" formatCode='${code.replace('<', '&lt;')}'/>`,
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`);
  const each = (print) => list.map((sheet, at) => print(sheet, at + 1)).join('');
  return {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': `<Relationships>${link('main', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${each(
      ({ name, state = 'visible' }, id) => `<sheet name="${name}" state="${state}" r:id="s${id}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(({ kind = 'worksheet' }, id) =>
      link(`s${id}`, kind, `worksheets/sheet${id}.xml`),
    )}${link('a', 'styles', 'styles.xml')}${link('b', 'sharedStrings', '/xl/strings.xml')}</Relationships>`,
    'xl/styles.xml':
      `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
      `<cellXfs><xf/>${styles.join('')}</cellXfs><dxfs><numFmt numFmtId="164" formatCode="0%"/></dxfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      list.map(({ rows = '', after = '' }, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
}

export const workbook = (sheets, options?) => zip(partsOf(sheets, options));

/** Reads cells under the header `a`, and gives each value's JSON. */
export async function readColumn(field, cells, options = {}) {
  const bytes = await workbook(rowsOf([text('a')], ...cells.map((cell) => [cell])), options);
  const result = await run({ a: field }, bytes, { keep: true, to: options.to && { a: options.to } });
  return { ...result, values: Array.from(result.text.matchAll(/^\{"a":(.*)\}$/gm), ([, value]) => value) };
}
