import { type Comparison, type ComparisonReport, hasPassed } from '../result';
import { groupSection } from './html-examples';
import { STYLE } from './html-style';
import { lines, type Markup, markup } from './markup';
import {
  describeCriteria,
  describeTotals,
  describeVerdict,
  formatCount,
  hintsFor,
  pairName,
} from './wording';

/** A browser chokes on the examples of thousands of pairs. The rest keep their row in the overview. */
const MOST_SECTIONS = 200;

const STATUS_NAMES = {
  equal: 'Equal',
  accepted: 'Accepted',
  different: 'Different',
  empty: 'No records',
  error: 'Stopped',
};

const tone = (comparison: Comparison) => (hasPassed(comparison) ? 'good' : 'bad');

/** A bar for each field, longest first. */
function chart({ fields, groups, records, status }: Comparison, id: string): Markup | false {
  const names = new Set([
    ...groups.map(({ field }) => field),
    ...(records.compared > 0 && status !== 'error' ? fields : []),
  ]);
  const bars = [...names].map((field) => {
    const own = groups.filter((group) => group.field === field);
    const sum = (wanted: boolean) =>
      own.reduce((total, { accepted, count }) => total + (accepted === wanted ? count : 0), 0);
    return { field, open: sum(false), accepted: sum(true), first: own[0] && groups.indexOf(own[0]) };
  });
  bars.sort((a, b) => b.open - a.open || b.accepted - a.accepted);
  const longest = bars.reduce((most, { open, accepted }) => Math.max(most, open + accepted), 1);
  const bar = (kind: string, count: number) =>
    count > 0 &&
    markup`<span class="bar ${kind}" style="width:${((count / longest) * 100).toFixed(2)}%"></span>`;
  const rows = bars.map(({ field, open, accepted, first }) => {
    const name = field === undefined ? markup`<i>whole records</i>` : field;
    const counts = [
      open > 0 && formatCount(open),
      accepted > 0 && `${formatCount(accepted)} accepted`,
    ].filter(Boolean);
    return markup`<tr><th scope="row">${first === undefined ? name : markup`<a href="#${id}-${first}">${name}</a>`}</th>
<td><div class="track">${bar('new', open)}${bar('accepted', accepted)}</div></td><td class="count">${counts.join(' + ') || markup`<span class="none">0</span>`}</td></tr>\n`;
  });
  return rows.length > 0 && markup`<h3>Differences by field</h3><table class="chart">${rows}</table>`;
}

function section(comparison: Comparison, id: string): Markup {
  const { input, legacy, records, groups, warnings } = comparison;
  const figures: [string, number][] = [
    ['our records', records.ours],
    ['legacy records', records.legacy],
    ['compared', records.compared],
    ['equal', records.equal],
    ['different', records.compared - records.equal],
  ];
  if (records.filtered > 0) figures.push(['filtered out', records.filtered]);
  return markup`<section id="${id}"><h2>${pairName(comparison)}</h2>
<p class="files"><code>${input}</code> against <code>${legacy}</code>, ${describeCriteria(comparison)}</p>
<p class="verdict ${tone(comparison)}">${lines(describeVerdict(comparison).split('\n'))}</p>
<dl>${figures.map(([name, count]) => markup`<div><dt>${name}</dt><dd>${formatCount(count)}</dd></div>`)}</dl>
${[...hintsFor(comparison), ...warnings].map((note) => markup`<p class="note">${note}</p>`)}
${chart(comparison, id)}
${groups.length > 0 && markup`<h3>Differences by field and cause</h3>`}
${groups.map((group, at) => groupSection(group, `${id}-${at}`))}</section>\n`;
}

function overview(
  report: ComparisonReport,
  ordered: Comparison[],
  ids: ReadonlyMap<Comparison, string>,
): Markup {
  const rows = ordered.map((comparison) => {
    const { input, status, records, differences, error } = comparison;
    const id = ids.get(comparison);
    const name = id ? markup`<a href="#${id}">${pairName(comparison)}</a>` : pairName(comparison);
    const counts = [records.compared, differences.new, differences.accepted];
    return markup`<tr><th scope="row">${name}</th><td>${input}${!id && error && markup`<small>${error.message}</small>`}</td><td><span class="pill ${tone(comparison)}">${STATUS_NAMES[status]}</span></td>${counts.map((count) => markup`<td class="count">${formatCount(count)}</td>`)}</tr>\n`;
  });
  const table = (
    some: Markup[],
  ) => markup`<table class="pairs"><thead><tr><th scope="col">Pair</th><th scope="col">Input</th><th scope="col">Result</th>
<th scope="col" class="count">Compared</th><th scope="col" class="count">New</th><th scope="col" class="count">Accepted</th></tr></thead><tbody>${some}</tbody></table>`;
  const failed = ordered.filter((comparison) => !hasPassed(comparison)).length;
  return markup`<section><p class="verdict ${report.passed ? 'good' : 'bad'}">${describeTotals(report)}</p>
${failed > 0 && table(rows.slice(0, failed))}
${failed > MOST_SECTIONS && markup`<p class="note">The first ${MOST_SECTIONS} failed pairs are shown below. The JSON report has the examples of all.</p>`}
${failed < rows.length && markup`<details${failed === 0 && markup` open`}><summary>${formatCount(rows.length - failed)} passed</summary>${table(rows.slice(failed))}</details>`}</section>\n`;
}

export function formatHtml(report: ComparisonReport): string {
  const ordered = report.comparisons.toSorted((a, b) => Number(hasPassed(a)) - Number(hasPassed(b)));
  const detailed = ordered
    .filter(({ status }) => status !== 'equal' || ordered.length === 1)
    .slice(0, MOST_SECTIONS);
  const ids = new Map(detailed.map((comparison, at) => [comparison, `pair${at}`]));
  return htmlPage(
    `${report.passed ? 'Passed' : 'Failed'}: Fieldcast comparison`,
    markup`<h1>Fieldcast against legacy</h1>
${ordered.length > 1 && overview(report, ordered, ids)}${[...ids].map(([comparison, id]) => section(comparison, id))}`,
  );
}

/** One file with no scripts, whose policy also forbids them and every request. */
export function htmlPage(title: string, content: Markup): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style></head>
<body><main>${content}</main></body></html>
`.text;
}
