// CSV through split() and sales-by-hand.mjs, a block at a time. It refuses quotes, which the input never needs.
// Usage: node sales-csv-by-hand.mjs INPUT OUTPUT
import { createReadStream, openSync, writeFileSync } from 'node:fs';
import { mapSale } from '../workload/sales-by-hand.mjs';

const [input, output] = process.argv.slice(2);
const file = openSync(output, 'w');

function converted(line) {
  const cells = line.split(',');
  if (cells.length !== 8) throw new Error(`cannot read ${line}`);
  const receipt = mapSale({
    saleNo: Number(cells[0] || NaN),
    first: cells[1],
    last: cells[2],
    town: cells[3],
    qty: Number(cells[4] || NaN),
    net: cells[5],
    rate: cells[6],
    memo: cells[7] || null,
  });
  const { id, customer, city, quantity, size, tax, total, note } = receipt;
  return `${id},${customer},${city},${quantity},${size},${tax},${total},${note ?? ''}\n`;
}

writeFileSync(file, 'id,customer,city,quantity,size,tax,total,note\n');
let [rest, header] = ['', undefined];
for await (const block of createReadStream(input, 'utf8')) {
  if (block.includes('"')) throw new Error('cannot read quotes');
  const lines = (rest + block).split('\n');
  rest = lines.pop();
  header ??= lines.shift();
  let text = '';
  for (const line of lines) text += converted(line);
  writeFileSync(file, text);
}
if (rest) writeFileSync(file, converted(rest));
