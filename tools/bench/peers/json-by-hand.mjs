// NDJSON through JSON.parse, by-hand.mjs and JSON.stringify, a block at a time, which is faster than readline.
// Usage: node json-by-hand.mjs INPUT OUTPUT
import { createReadStream, openSync, writeFileSync } from 'node:fs';
import { mapOrder } from '../workload/by-hand.mjs';

const [input, output] = process.argv.slice(2);
const file = openSync(output, 'w');
const converted = (line) => `${JSON.stringify(mapOrder(JSON.parse(line)))}\n`;

let rest = '';
for await (const block of createReadStream(input, 'utf8')) {
  const lines = (rest + block).split('\n');
  rest = lines.pop();
  let text = '';
  for (const line of lines) text += converted(line);
  writeFileSync(file, text);
}
if (rest) writeFileSync(file, converted(rest));
