// An SVG bar chart of records a second, with a panel for each table.
import { count, figure } from './numbers.mjs';

const WIDTH = 760;
const MARGIN = 20;
const BAR_START = 270;
const LONGEST_BAR = 390;
const LINE = 24;

// Its own background keeps it readable on a dark page.
const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328; dominant-baseline: central }
  .title { font-weight: 600; font-size: 14px }
  .name { text-anchor: end }
  .note { fill: #59636e }
  .page { fill: #fff }
  .peer { fill: #a8b1bb }
  .own { fill: #0b62d6 }`;

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (kind, x, y, text) => `<text class="${kind}" x="${x}" y="${y}">${escaped(text)}</text>`;
const rate = (perSecond) =>
  perSecond >= 1e6 ? `${figure(perSecond / 1e6)} million` : count(Number(perSecond.toPrecision(3)));

/** Undefined if no row has `perSecond`. */
export function drawChart(tables) {
  const shapes = [];
  let y = MARGIN;
  for (const { title, rows = [] } of tables) {
    const bars = rows.filter((row) => row.perSecond).toSorted((a, b) => b.perSecond - a.perSecond);
    if (bars.length === 0) continue;
    shapes.push(label('title', MARGIN, (y += 8), title));
    y += 6;
    for (const { name, perSecond } of bars) {
      y += LINE;
      const length = Math.max(1, Math.round((LONGEST_BAR * perSecond) / bars[0].perSecond));
      const kind = /^fieldcast/i.test(name) ? 'own' : 'peer';
      shapes.push(
        label('name', BAR_START - 10, y, name),
        `<rect class="${kind}" x="${BAR_START}" y="${y - 8}" width="${length}" height="16"/>`,
        label('rate', BAR_START + length + 8, y, rate(perSecond)),
      );
    }
    y += LINE + 8;
  }
  if (shapes.length === 0) return undefined;

  const height = y + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Records a second</title>
<style>${STYLE}
</style>
<rect class="page" width="${WIDTH}" height="${height}" rx="6"/>
${shapes.join('\n')}
${label('note', BAR_START, y, 'Records a second; longer is faster. Each panel has its own scale.')}
</svg>
`;
}
