// Records a suite's results in the benchmarks page.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.mjs';
import { asMarkdown } from './table.mjs';

export function describeMachine() {
  const processor = `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores`;
  return `${new Date().toISOString().slice(0, 10)}, Node ${process.versions.node}, ${type()}, ${processor}`;
}

/** Replaces what stands between the suite's markers, or adds a section if it has none. `page` is a file URL. */
export async function writeSection(page, suite, tables) {
  const [open, close] = [`<!-- results: ${suite} -->`, `<!-- end: ${suite} -->`];
  let text = readFileSync(page, 'utf8');
  if (!text.includes(open) && !text.includes(close))
    text = withSection(text, `## \`${suite}\`\n\n${open}\n${close}`);
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${page} must have ${open} and, after it, ${close}.`);

  const chartName = `benchmarks-${suite}.svg`;
  const chart = drawChart(tables);
  const section = [
    open,
    `Measured by \`npm run bench -- ${suite}\` on ${describeMachine()}.`,
    chart && `![Records a second, as in the tables below](${chartName})`,
    ...tables.map(asMarkdown),
  ];
  const rewritten = `${text.slice(0, start)}${section.filter(Boolean).join('\n\n')}\n\n${text.slice(end)}`;
  writeFileSync(page, await format(rewritten, { ...(await resolveConfig(page)), parser: 'markdown' }));
  if (chart) writeFileSync(new URL(chartName, page), chart);
  else rmSync(new URL(chartName, page), { force: true });
}

/** Puts a new section after the last suite's. */
function withSection(text, section) {
  const last = [...text.matchAll(/<!-- end: .+ -->/g)].at(-1);
  const at = last ? last.index + last[0].length : text.length;
  return `${text.slice(0, at)}\n\n${section}\n${text.slice(at)}`;
}
