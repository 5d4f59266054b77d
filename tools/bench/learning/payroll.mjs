// A mainframe's payroll: packed dates, sentinels for null, fixed widths, and integer arithmetic. A clerk edits a few.
import { DAY, two } from './chance.mjs';

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const packed = (date) => Number(date.toISOString().slice(0, 10).replaceAll('-', ''));
const unpacked = (number) =>
  new Date(Date.UTC(Math.trunc(number / 10_000), (Math.trunc(number / 100) % 100) - 1, number % 100));
const money = (cents) =>
  `${cents < 0 ? '-' : ''}${Math.trunc(Math.abs(cents) / 100)}.${two(Math.abs(cents) % 100)}`;

function halfEven(dividend, divisor) {
  const [whole, rest] = [Math.floor(dividend / divisor), dividend % divisor];
  return 2 * rest > divisor || (2 * rest === divisor && whole % 2 === 1) ? whole + 1 : whole;
}

function department(code) {
  switch (code) {
    case 10:
      return 'Sales';
    case 20:
    case 21:
      return 'Plant';
    case 30:
      return 'Finance';
    case 44:
      return 'Legal';
    default:
      return 'Other';
  }
}

export default {
  name: 'Payroll: packed dates, sentinels, integer arithmetic, rare exceptions',
  key: 'employee',
  noise: ['token', 'reviewed'],
  edited: 'net',
  record: (random, at) => ({
    F01: String(7000 + at * 3).padStart(8, '0'),
    F02: `${random.last()}/${random.first()}`.toUpperCase().padEnd(24),
    F03: packed(random.instant(1955, 2003)),
    F04: packed(random.instant(2004, 2020)),
    F05: random.next() < 0.8 ? 99_999_999 : packed(random.instant(2021, 2024)),
    F06: random.int(180_000, 1_200_000),
    F07: random.int(-40_000, 90_000),
    F08: random.pick([10, 20, 21, 30, 44, 50, 51, 62, 70, 88]),
    F09: random.pick([1, 2, 9]),
    F10: random.next() < 0.1 ? -1 : random.int(0, 6),
    F11: random.digits(9),
    F12: random.int(1200, 12_000),
    F13: random.pick(['A', 'A', 'A', 'L', 'T']),
    F14: random.int(0, 3000),
  }),
  convert(row, random) {
    if (row.F13 === 'T' || row.F06 < 200_000) return undefined;
    const [last, first] = row.F02.trim().split('/');
    const [born, hired] = [unpacked(row.F03), unpacked(row.F04)];
    return {
      employee: Number(row.F01),
      surname: last,
      given: first[0] + first.slice(1).toLowerCase(),
      born: born.toISOString().slice(0, 10),
      birthday: `${two(born.getUTCDate())}${MONTHS[born.getUTCMonth()]}`,
      hired: `${hired.getUTCDate()}.${hired.getUTCMonth() + 1}.${hired.getUTCFullYear()}`,
      left: row.F05 === 99_999_999 ? '' : unpacked(row.F05).toISOString().slice(0, 10),
      daysToHire: (hired - born) / DAY,
      quarter: `${hired.getUTCFullYear()}-Q${Math.trunc(hired.getUTCMonth() / 3) + 1}`,
      salary: money(row.F06),
      adjustment: row.F07 < 0 ? `${money(-row.F07)}-` : money(row.F07),
      net: money(row.F06 + row.F07),
      pension: money(halfEven(row.F06 * 5, 100)),
      daily: Math.trunc(row.F06 / 30),
      department: department(row.F08),
      sex: ['', 'M', 'F'][row.F09] ?? '',
      children: row.F10 === -1 ? '' : row.F10,
      ssn: `***-**-${row.F11.slice(5)}`,
      hours: Math.trunc(row.F12 / 60),
      minutes: row.F12 % 60,
      capped: Math.min(row.F14, 2000),
      band: row.F06 > 900_000 ? 'A' : row.F06 > 600_000 ? 'B' : row.F06 > 350_000 ? 'C' : 'D',
      token: random.letters(8),
      reviewed: random.next() < 0.04 ? 'Y' : 'N',
    };
  },
};
