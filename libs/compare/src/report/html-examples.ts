import { labelOf } from '../causes/labels';
import { excerpt, firstMismatch } from '../findings/examples';
import type { DifferenceExample, DifferenceGroup } from '../result';
import { type Content, type Markup, markup } from './markup';
import {
  describeFixEvidence,
  describePlace,
  formatCount,
  isAboutWholeRecords,
  spellOut,
  UNSEEN,
} from './wording';

const VALUE_LENGTH = 600;
const UNSEEN_PARTS = new RegExp(`(${UNSEEN.source})`, 'u');

const isLowSurrogate = (text: string, at: number) => /[\udc00-\udfff]/.test(text[at] ?? '');

const withEscapes = (text: string): Content =>
  text
    .split(UNSEEN_PARTS)
    .map((part, at) => (at % 2 ? markup`<i class="escape">${spellOut(part)}</i>` : part));

/** Marks what lies between the start and the end that the two texts share. */
function withMismatchMarked(text: string, other: string): Content {
  let start = firstMismatch(text, other);
  let shared = 0;
  while (
    shared < Math.min(text.length, other.length) - start &&
    text.at(-1 - shared) === other.at(-1 - shared)
  )
    shared++;
  let end = text.length - shared;
  if (start > 0 && isLowSurrogate(text, start)) start--;
  if (isLowSurrogate(text, end)) end++;
  const marked = end > start && markup`<mark>${withEscapes(text.slice(start, end))}</mark>`;
  return [withEscapes(text.slice(0, start)), marked, withEscapes(text.slice(end))];
}

function value(text: string | null | undefined, other?: string | null): Markup {
  if (text === undefined) return markup`<span class="none">—</span>`;
  if (!text) return markup`<span class="none">${text === null ? 'null' : 'empty text'}</span>`;
  const shown = excerpt(text, other, VALUE_LENGTH);
  return markup`<code>${other ? withMismatchMarked(shown, excerpt(other, text, VALUE_LENGTH)) : withEscapes(shown)}</code>`;
}

function row(example: DifferenceExample, field: string | undefined): Markup {
  const { path, source = [], ours, legacy, reason } = example;
  const [place, ...more] = [
    ...describePlace(example),
    ...(path === undefined || path === field ? [] : [path]),
  ];
  const sources = source.map((one) => markup`<div>${value(one.value)}<small>${one.field}</small></div>`);
  return markup`<tr><th scope="row">${place}${more.map((text) => markup`<small>${text}</small>`)}${reason && markup`<small class="reason">${reason}</small>`}</th>
<td class="source">${sources.length > 0 ? sources : value(undefined)}</td><td class="ours">${value(ours, legacy)}</td><td class="legacy">${value(legacy, ours)}</td></tr>\n`;
}

function recordRow(example: DifferenceExample): Markup {
  const [place, ...more] = describePlace(example);
  return markup`<tr><th scope="row">${place}${more.map((text) => markup`<small>${text}</small>`)}</th><td>${value(example.ours ?? example.legacy)}</td></tr>\n`;
}

export function examplesTable({
  field,
  cause,
  examples,
}: Pick<DifferenceGroup, 'field' | 'cause' | 'examples'>): Markup {
  const isWhole = isAboutWholeRecords(cause);
  const heads = (isWhole ? ['Record'] : ['Source', 'Ours', 'Legacy']).map(
    (head) => markup`<th scope="col">${head}</th>`,
  );
  const rows = examples.map((example) => (isWhole ? recordRow(example) : row(example, field)));
  return markup`<table class="examples"><thead><tr><th scope="col">Where</th>${heads}</tr></thead><tbody>\n${rows}</tbody></table>`;
}

/** One field and cause, with its examples side by side. */
export function groupSection(group: DifferenceGroup, id: string): Markup {
  const { field, count, rule, fix, accepted, examples } = group;
  const more = count - examples.length;
  return markup`<details class="group" id="${id}"${!accepted && markup` open`}>
<summary>${field !== undefined && markup`<b>${field}</b> `}<span class="cause">${labelOf(group)}</span> <span class="pill ${accepted ? 'quiet' : 'bad'}">${formatCount(count)}${accepted && ' accepted'}</span></summary>
${rule && markup`<p class="rule">Rule <code>${rule}</code></p>`}${fix && markup`<p class="rule">Fix <code>${JSON.stringify(fix.overrides)}</code><small>${describeFixEvidence(fix)}</small></p>`}
${examples.length > 0 && examplesTable(group)}
${examples.length > 0 && more > 0 && markup`<p class="more">and ${formatCount(more)} more</p>`}</details>\n`;
}
