import { examplesTable, groupSection, htmlPage, type Markup, markup } from '@fieldcast/compare/report';
import type { LearningReport, LearntField, LearntPair } from '../result';
import { describeEvidence, describeFiles, describeVerdict, isSound, partsOf } from './wording';

/** A browser chokes on the tables of thousands of pairs. The rest keep their verdict. */
const MOST_TABLES = 200;

const row = (field: LearntField) =>
  markup`<tr><th scope="row">${field.field}</th><td><span class="pill ${isSound(field) ? 'quiet' : 'bad'}">${field.kind}</span></td>
<td><code>${field.explanation}</code>${field.undecided.map((note) => markup`<small>Undecided: ${note}</small>`)}</td><td>${describeEvidence(field)}</td></tr>\n`;

const exceptions = ({ field, exceptions: examples }: LearntField) =>
  examples.length > 0 &&
  markup`<details class="group" open><summary>Exceptions in <b>${field}</b></summary>${examplesTable({ field, cause: 'other', examples })}</details>\n`;

function section(pair: LearntPair, at: number): Markup {
  const parts = at < MOST_TABLES ? partsOf(pair) : [];
  const heads = ['Field', 'Kind', 'Explanation', 'Evidence'].map(
    (head) => markup`<th scope="col">${head}</th>`,
  );
  return markup`<section><h2>${pair.from} → ${pair.to}</h2><p class="files">${describeFiles(pair)}</p>
<p class="verdict ${pair.status === 'explained' ? 'good' : 'bad'}">${describeVerdict(pair)}</p>
${pair.warnings.map((note) => markup`<p class="note">${note}</p>`)}
${parts.length > 0 && markup`<table class="pairs"><thead><tr>${heads}</tr></thead><tbody>${parts.map(row)}</tbody></table>`}
${parts.map(exceptions)}${at < MOST_TABLES && pair.others.map((group, index) => groupSection(group, `pair${at}-${index}`))}</section>\n`;
}

export function formatHtml({ passed, pairs, vocabulary }: LearningReport): string {
  const words = Object.entries(vocabulary).map(
    ([tail, tags]) => markup`<tr><th scope="row"><code>${tail}</code></th><td><code>${tags}</code></td></tr>`,
  );
  const ordered = pairs.toSorted(
    (a, b) => Number(a.status === 'explained') - Number(b.status === 'explained'),
  );
  return htmlPage(
    `${passed ? 'Explained' : 'Not all explained'}: Fieldcast learning`,
    markup`<h1>What Fieldcast learnt of legacy</h1>
${words.length > 0 && markup`<section><h2>Vocabulary</h2><table>${words}</table></section>`}${ordered.map(section)}`,
  );
}
