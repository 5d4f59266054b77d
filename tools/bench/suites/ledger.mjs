// Amounts as accountants spell them, CSV to CSV, beside the same job in DuckDB.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FIELDCAST } from '../measure/commands.mjs';
import { raceToFile } from '../measure/files.mjs';
import { count } from '../report/numbers.mjs';

const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const text = (tags) => ({ type: 'string', tags });

const TYPES = {
  Ledger: {
    id: 'int32',
    net: text('asCurrency_USD_withThousands_minusAsParens'),
    fee: text('decimalComma_minusAtEnd'),
    rate: text('asPercent'),
    paid: text('asBoolean_ja_nein'),
  },
  Entry: { id: 'int32', net: 'decimal', fee_scale_2: 'int32', rate: 'decimal', paid_asBoolean_Y_N: 'string' },
};

function* ledger(size) {
  const [us, german] = ['en-US', 'de-DE'].map(
    (locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }).format,
  );
  let lines = `${Object.keys(TYPES.Ledger)}\n`;
  for (let id = 1; id <= size; id++) {
    const [net, fee, rate] = [(id * 7919) % 9_999_991, (id * 104_729) % 299_993, id % 2503].map(
      (units) => (units + 1) / 100,
    );
    const dollars = id % 4 === 0 ? `($${us(net)})` : `$${us(net)}`;
    lines += `${id},"${dollars}","${german(fee)}${id % 3 === 0 ? '-' : ''}",${us(rate)}%,${id % 5 < 2 ? 'ja' : 'nein'}\n`;
    if (id % 10_000 !== 0 && id < size) continue;
    yield lines;
    lines = '';
  }
}

export default async function* ({ quick, folder }) {
  const [size, rounds] = quick ? [10_000, 1] : [2_000_000, 3];
  const [input, output, model] = ['ledger.csv', 'entries.csv', 'model.json'].map((name) =>
    join(folder, name),
  );
  await writeFile(input, ledger(size), { flush: true });
  await writeFile(model, JSON.stringify({ types: TYPES }));

  const pair = ['--no-config', '--model', model, '--from', 'Ledger', '--to', 'Entry'];
  const race = await raceToFile(
    {
      DuckDB: [inBench('peers/duckdb.mjs'), inBench('workload/ledger.sql'), input, output, '1'],
      Fieldcast: [FIELDCAST, 'convert', input, ...pair, '-q', '-o', output, '--threads', '1'],
    },
    { output, rounds },
  );
  const rows = Object.entries(race).map(([name, { seconds }]) => ({
    name,
    ...seconds,
    unit: 's',
    perSecond: size / seconds.value,
    ...(name === 'Fieldcast' && { ratio: seconds.value / race.DuckDB.seconds.value, of: "DuckDB's time" }),
  }));
  yield { title: `Currencies, percent and signs, CSV to CSV: ${count(size)} rows, one thread`, rows };
}
