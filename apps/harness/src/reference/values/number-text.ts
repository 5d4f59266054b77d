import type { Tags } from '../names/slot';
import { parseDecimal, printDecimal, type Decimal } from './decimals';

const DOLLARS = {
  ARS: '',
  AUD: 'A$ AU$',
  CAD: 'C$ CA$',
  CLP: '',
  COP: '',
  HKD: 'HK$',
  MXN: 'MX$',
  NZD: 'NZ$',
  SGD: 'S$',
  TWD: 'NT$',
  USD: 'US$',
};
const OTHERS =
  'BRL R$,CNY ¥ ￥ CN¥ 元,CZK Kč,DKK kr. kr,EUR €,GBP £,HUF Ft,IDR Rp,ILS ₪,INR ₹ Rs Rs.,ISK kr kr.,JPY ¥ ￥ JP¥ 円,' +
  'KRW ₩,KZT ₸,MYR RM,NGN ₦,NOK kr,PHP ₱,PLN zł,RUB ₽,SEK kr,THB ฿,TRY ₺,UAH ₴,VND ₫,ZAR R';

/** Each currency's code, and then its signs. */
const CURRENCIES = [
  ...Object.entries(DOLLARS).map(([code, more]) => `${code} $ ${more}`),
  ...OTHERS.split(','),
].map((line) => line.trim().split(' '));

/** The signs that a field reads beside its digits, and what it writes before and after them. */
function unitOf(tags: Tags): { read: string[]; before: string; after: string } {
  if (tags.has('asPercent')) return { read: ['%'], before: '', after: tags.get('asPercent') ? ' %' : '%' };
  const [code, ...options] = tags.get('asCurrency')?.split('_') ?? [];
  if (code === undefined) return { read: [], before: '', after: '' };
  const read = CURRENCIES.find(([each]) => each === code) ?? [code];
  const sign = options.includes('code') ? code : (read[1] ?? code);
  const gap = options.includes('spaced') ? ' ' : '';
  return options.includes('after')
    ? { read, before: '', after: gap + sign }
    : { read, before: sign + gap, after: '' };
}

/** The separators that are read; the first is written. */
function separatorsOf(tags: Tags): string {
  const named = tags.get('withThousands');
  if (named) return named === 'space' ? ' \u00a0\u2009\u202f' : "'’";
  if (tags.has('noThousands')) return '';
  return tags.has('decimalComma') ? '.' : named === undefined ? '' : ',';
}

/** Every way to take a sign off the text, as the sign and the rest. */
function signsOff(text: string, tags: Tags): [sign: string, rest: string][] {
  const shapes = [
    /^(?<sign>[-+\u2212])(?<rest>.*)$/s,
    ...(tags.has('minusAsParens') ? [/^(?<sign>\()\s*(?<rest>.*?)\s*\)$/s] : []),
    ...(tags.has('minusAtEnd') ? [/^(?<rest>.*?)\s*(?<sign>[-+])$/s] : []),
  ];
  const found = shapes.map((shape) => shape.exec(text)?.groups).filter((parts) => parts !== undefined);
  return found.map(({ sign, rest }) => [sign === '+' ? '+' : '-', rest!]);
}

function unitsOff(text: string, tags: Tags): string[] {
  const stripped = unitOf(tags).read.flatMap((sign) => [
    ...(text.startsWith(sign) ? [text.slice(sign.length).trimStart()] : []),
    ...(text.endsWith(sign) ? [text.slice(0, -sign.length).trimEnd()] : []),
  ]);
  // Of `kr` and `kr.`, the longer sign is meant.
  if (stripped.length > 0) return stripped.sort((a, b) => a.length - b.length).slice(0, 1);
  return tags.has('asPercent') ? [] : [text];
}

export function readNumberText(given: string, tags: Tags, anyExponent: boolean): Decimal | undefined {
  const text = given.trim();
  const readings = [
    ...signsOff(text, tags).flatMap(([sign, rest]) => unitsOff(rest, tags).map((digits) => [sign, digits])),
    ...unitsOff(text, tags).flatMap((rest) => [...signsOff(rest, tags), ['', rest]]),
  ];
  const separators = separatorsOf(tags);
  const whole = separators ? String.raw`[1-9]\d{0,2}(?:[${separators}]\d{3})+|\d*` : String.raw`\d*`;
  const tail = tags.has('decimalComma') ? String.raw`,\d*` : String.raw`\.\d*|(?:\.\d*)?[eE][+-]?\d+`;
  const shape = new RegExp(`^(${whole})(${tail})?$`);
  return readings.flatMap(([sign, digits]) => {
    const [, before, after = ''] = shape.exec(digits!) ?? [];
    if (before === undefined) return [];
    return (
      parseDecimal(sign + before.replace(/\D/g, '') + after.replace(',', '.'), anyExponent || 'negative') ??
      []
    );
  })[0];
}

export function writeNumberText(number: Decimal, tags: Tags): string {
  const [whole = '', ...fraction] = printDecimal(number).replace('-', '').split('.');
  const { before, after } = unitOf(tags);
  const spell = (digits: string) => {
    const text = before + [digits, ...fraction].join(tags.has('decimalComma') ? ',' : '.') + after;
    if (number.units >= 0n) return text;
    return tags.has('minusAsParens') ? `(${text})` : tags.has('minusAtEnd') ? `${text}-` : `-${text}`;
  };
  if (!tags.has('pad')) return spell(whole.replace(/\B(?=(\d{3})+$)/g, separatorsOf(tags).charAt(0)));
  return spell('0'.repeat(Math.max(Number(tags.get('pad')) - spell(whole).length, 0)) + whole);
}
