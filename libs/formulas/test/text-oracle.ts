// What the text functions mean, written from the docs on arrays of characters.
const splitWhere = (text, isPart) =>
  [...text]
    .map((character) => (isPart(character) ? character : '\0'))
    .join('')
    .split('\0')
    .filter(Boolean);
const digitsOf = (text) => splitWhere(text, (character) => character >= '0' && character <= '9');
const lettersOf = (text) =>
  splitWhere(text, (character) => character.toUpperCase() !== character.toLowerCase());
const wordsOf = (text) => splitWhere(text.trim(), (character) => character !== ' ');
const fill = (text, width) => '*'.repeat(Math.max(0, width - [...text].length));
const proper = (text, separators) =>
  [...text]
    .map((character, at, all) =>
      at === 0 || separators.includes(all[at - 1]) ? character.toUpperCase() : character.toLowerCase(),
    )
    .join('');

const POSITIONS = [0, 1, 4, -1, -2];

/** Each is a call around a text, and its meaning. */
export const TEXT_CALLS = [
  ['upper($)', (text) => text.toUpperCase()],
  ['trim($)', (text) => text.trim()],
  ['left($, 2)', (text) => [...text].slice(0, 2).join('')],
  ['right($, 3)', (text) => [...text].slice(-3).join('')],
  ['substring($, 1, 4)', (text) => [...text].slice(1, 4).join('')],
  ['slice($, -4, -1)', (text) => [...text].slice(-4, -1).join('')],
  ['slice($, 2)', (text) => [...text].slice(2).join('')],
  ["padLeft($, 5, '*')", (text) => fill(text, 5) + text],
  ["padRight($, 5, '*')", (text) => text + fill(text, 5)],
  ["replace($, ' ', '__')", (text) => text.replaceAll(' ', '__')],
  ["before($, ' ')", (text) => text.split(' ')[0]],
  ["after($, ' ')", (text) => text.split(' ').slice(1).join(' ')],
  ["beforeLast($, '-')", (text) => text.replace(/-[^-]*$/, '')],
  ["afterLast($, '-')", (text) => text.split('-').slice(1).at(-1) ?? ''],
  ['digits($)', (text) => digitsOf(text).join('')],
  ['letters($)', (text) => lettersOf(text).join('')],
  ['singleSpaced($)', (text) => wordsOf(text).join(' ')],
  [
    'initials($)',
    (text) =>
      wordsOf(text)
        .map(([first]) => first)
        .join(''),
  ],
  ['properCase($)', (text) => proper(text, ' ')],
  ["properCase($, ' -')", (text) => proper(text, ' -')],
  ...POSITIONS.map((at) => [`split($, ' ', ${at})`, (text) => text.split(' ').at(at) ?? '']),
  ...POSITIONS.map((at) => [`word($, ${at})`, (text) => wordsOf(text).at(at) ?? '']),
  ...[0, -1].map((at) => [`digits($, ${at})`, (text) => digitsOf(text).at(at) ?? '']),
  ...[1, -1].map((at) => [`letters($, ${at})`, (text) => lettersOf(text).at(at) ?? '']),
];

const byIntl = (locale, options) => (number) =>
  new Intl.NumberFormat(locale, { useGrouping: false, signDisplay: 'negative', ...options }).format(number);

/** `Intl` takes a number as text, and then keeps all its digits. */
export const NUMBER_FORMATS = [
  ["'#,##0.00'", byIntl('en', { useGrouping: true, minimumFractionDigits: 2, maximumFractionDigits: 2 })],
  [
    "'#,##0.0##', '.,'",
    byIntl('de', { useGrouping: true, minimumFractionDigits: 1, maximumFractionDigits: 3 }),
  ],
  ["'0.##'", byIntl('en', { maximumFractionDigits: 2 })],
  ["'00000'", byIntl('en', { minimumIntegerDigits: 5, maximumFractionDigits: 0 })],
];
