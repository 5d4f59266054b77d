// Usage: node exceljs.mjs INPUT OUTPUT [shared]
// Converts the table of workload/sheet-rows.mjs between CSV and xlsx with ExcelJS's streams. Its CSV needs no quotes.
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { createRequire } from 'node:module';

const { WorkbookReader, WorkbookWriter } = createRequire(import.meta.url)('exceljs').stream.xlsx;
const [input, output, shared] = process.argv.slice(2);

await (input.endsWith('.csv') ? writeWorkbook() : readWorkbook());

async function writeWorkbook() {
  const book = new WorkbookWriter({
    filename: output,
    useStyles: true,
    useSharedStrings: shared !== undefined,
    zip: { zlib: { level: 2 } },
  });
  const sheet = book.addWorksheet('Sheet1');
  // Styles that are shared by identity are looked up fastest.
  const [general, money, time] = [{}, { numFmt: '0.00' }, { numFmt: 'yyyy-mm-dd hh:mm:ss' }];
  const styles = [general, general, general, general, general, money, general, general, time, general];
  let rest = '';
  for await (const piece of createReadStream(input, 'utf8')) {
    const lines = (rest + piece).split('\n');
    rest = lines.pop();
    for (const line of lines) {
      const cells = line.split(',');
      const row = sheet.addRow(cells[0] === 'id' ? cells : typed(cells));
      row.eachCell((cell, column) => (cell.style = styles[column - 1]));
      row.commit();
    }
  }
  await book.commit();
}

function typed([id, reference, customer, city, quantity, price, weight, paid, ordered, note]) {
  return [
    +id,
    reference,
    customer,
    city,
    +quantity,
    +price,
    +weight,
    paid === 'true',
    new Date(ordered),
    note || null,
  ];
}

async function readWorkbook() {
  const csv = createWriteStream(output);
  let text = '';
  for await (const sheet of new WorkbookReader(input, { styles: 'cache' })) {
    for await (const { number, values } of sheet) {
      const cells = values.slice(1);
      if (number > 1)
        [cells[5], cells[8], cells[9]] = [cells[5].toFixed(2), cells[8].toISOString(), cells[9] ?? ''];
      if ((text += `${cells.join(',')}\n`).length < 1 << 16) continue;
      if (!csv.write(text)) await once(csv, 'drain');
      text = '';
    }
  }
  csv.end(text);
}
