// An insurer's script: numbers and dates as people write them, and text that is cut and joined. It has no key.
import { clockIn, two } from './chance.mjs';

const german = new Intl.NumberFormat('de-DE', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const dollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  currencySign: 'accounting',
});
const long = new Intl.DateTimeFormat('en-US', { dateStyle: 'long', timeZone: 'UTC' });
const weekday = new Intl.DateTimeFormat('en-US', { weekday: 'short', timeZone: 'UTC' });
const amount = (text) => Number(text.replaceAll('.', '').replace(',', '.'));

export default {
  name: 'Claims: written numbers and dates, text, no key',
  noise: ['score', 'handler'],
  record(random) {
    const day = random.instant(2019, 2024);
    return {
      'Policy holder': `${random.pick(['', ' ', '  '])}${random.first().toLowerCase()} ${random.last().toLowerCase()}`,
      'Loss date': `${two(day.getUTCDate())}.${two(day.getUTCMonth() + 1)}.${day.getUTCFullYear()}`,
      Reported: random.instant(2025, 2025).getTime(),
      Claimed: german.format(random.int(100, 5_000_000) / 100),
      Excess: random.pick([0, 150, 300, 500, 1000]),
      Share: (random.int(5, 100) / 100).toFixed(2),
      Phone: `(${random.int(200, 999)}) ${random.digits(3)}-${random.digits(4)}`,
      Address: `${random.int(1, 999)} ${random.last()} ${random.pick(['St', 'Road', 'Old Lane'])}, ${random.pick(['Leeds', 'San Jose', 'Graz', 'Lyon'])}, ${random.digits(5)}`,
      Type: random.pick(['fire', 'Fire', 'theft', 'THEFT', 'water', 'storm']),
      'Temp F': random.int(-100, 1100) / 10,
      Mobile: random.orEmpty(0.4, `07${random.digits(8)}`),
      File: `/scans/${random.digits(4)}/${random.letters(5)}.${random.pick(['pdf', 'tiff', 'jpg'])}`,
    };
  },
  convert(claim, random) {
    const [day, month, year] = claim['Loss date'].split('.');
    const loss = new Date(`${year}-${month}-${day}`);
    const tokyo = clockIn('Asia/Tokyo', new Date(claim.Reported));
    const claimed = amount(claim.Claimed);
    const [street, city] = claim.Address.split(', ');
    const name = claim['Policy holder'].trim();
    return {
      holder: name.replace(/(^| )./g, (start) => start.toUpperCase()),
      login: name[0] + name.split(' ')[1].slice(0, 5),
      lossDate: long.format(loss),
      lossDay: weekday.format(loss).toUpperCase(),
      period: `${year}${month}`,
      reported: tokyo.toISOString().slice(0, 19).replace('T', ' '),
      claimed: claimed.toFixed(2),
      payable: dollars.format(Math.round((claimed - claim.Excess) * 100) / 100),
      reserve: Math.ceil(claimed / 500) * 500,
      ourPart: (Math.round(claimed * Number(claim.Share) * 100) / 100).toFixed(2),
      share: `${Math.round(Number(claim.Share) * 100)}%`,
      fee: (claim.Excess === 0 ? claimed * 0.02 : 25).toFixed(2),
      phone: `+1${claim.Phone.replace(/\D/g, '')}`,
      contact: claim.Mobile || claim.Phone,
      house: parseInt(street),
      city: city.toUpperCase(),
      type: { fire: 1, theft: 2, water: 3, storm: 3 }[claim.Type.toLowerCase()],
      celsius: (((claim['Temp F'] - 32) * 5) / 9).toFixed(1).replace('-0.0', '0.0'),
      scan: claim.File.split('/').pop().split('.')[0],
      large: String(claimed > 25_000 || claim.Type === 'storm'),
      score: random.next().toFixed(4),
      handler: random.first(),
    };
  },
};
