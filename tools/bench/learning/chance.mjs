// Seeded values for the made-up legacy systems.
const FIRST = 'Ann Bob Carla Dmitri Élise Fatma Gao Hans Iris José Kofi Lena Mary-Jo Nils Omar Priya'.split(
  ' ',
);
const LAST =
  "Adams Berg Costa Dubois Eze Fischer García Haddad Ito Jones Kim López Müller Novak O'Neil Park".split(' ');
export const DAY = 86_400_000;

export function chance(seed) {
  let state = seed >>> 0;
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (values) => values[int(0, values.length - 1)];
  const text = (alphabet, length) => Array.from({ length }, () => pick(alphabet)).join('');
  return {
    next,
    int,
    pick,
    first: () => pick(FIRST),
    last: () => pick(LAST),
    digits: (length) => text('0123456789', length),
    letters: (length) => text('ABCDEFGHJKLMNPQRSTUVWXYZ', length),
    hex: (length) => text('0123456789abcdef', length),
    orEmpty: (share, value) => (next() < share ? '' : value),
    instant: (fromYear, toYear) =>
      new Date(int(Date.UTC(fromYear, 0) / 1000, Date.UTC(toYear + 1, 0) / 1000 - 1) * 1000),
  };
}

export const two = (number) => String(number).padStart(2, '0');

const formats = new Map();

/** What a zone's clocks show. Offsets are looked up once for each hour, since `Intl` is slow. */
export function clockIn(timeZone, date) {
  if (!formats.has(timeZone))
    formats.set(timeZone, {
      format: new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
      offsets: new Map(),
    });
  const { format, offsets } = formats.get(timeZone);
  const hour = date - (date % 1_800_000);
  if (!offsets.has(hour)) offsets.set(hour, Date.parse(`${format.format(hour).replace(' ', 'T')}Z`) - hour);
  return new Date(+date + offsets.get(hour));
}
