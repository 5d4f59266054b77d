const DATE_TEXTS = [
  /^(?<before>\d{4}\D)(?<first>\d\d?)\D(?<second>\d\d?)(?<after>(?:\D.*)?)$/,
  /^(?<before>)(?<first>\d\d?)\D(?<second>\d\d?)(?<after>[-/. ]\d\d.*)$/,
];
const PACKED_DATES = [
  /^(?<before>\d{4}|\d\d)(?<first>\d\d)(?<second>\d\d)(?<after>|\d{4}|\d{6}|\d{9})$/,
  /^(?<before>)(?<first>\d\d?)(?<second>\d\d)(?<after>\d{4})$/,
];

/** By the digits, for text that is no date as it stands (`2024-15-03`) or whose field has no date tag. */
export function areSwappedTexts(one: string, other: string, mayBePacked: boolean): boolean {
  return (mayBePacked ? [...DATE_TEXTS, ...PACKED_DATES] : DATE_TEXTS).some((pattern) => {
    const a = pattern.exec(one)?.groups;
    const b = a && pattern.exec(other)?.groups;
    if (!a || !b || a['before'] !== b['before'] || a['after'] !== b['after']) return false;
    const [first, second] = [Number(a['first']), Number(a['second'])];
    const isDate = first !== second && Math.min(first, second) <= 12 && Math.max(first, second) <= 31;
    return isDate && first === Number(b['second']) && second === Number(b['first']);
  });
}
