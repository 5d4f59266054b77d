import { asText } from '../report/table.mjs';

/** Prints each table that a suite yields, as it comes, and returns them all. */
export async function runSuite(url, settings) {
  const tables = [];
  for await (const table of (await import(url)).default(settings)) {
    console.log(`\n${asText(table)}`);
    tables.push(table);
  }
  return tables;
}
