// Sale -> Receipt: four renames and four formulas, with seeded records.
const FIRST_NAMES = ['Ann', 'Bartholomew', 'Chloé', 'Dmitri', 'Emeka', '美咲'];
const LAST_NAMES = ['Smith', 'Müller', 'Okafor', 'da Silva', 'Tanaka'];
const CITIES = [
  ['Chicago', '0.1025'],
  ['New York', '0.08875'],
  ['Berlin', '0.19'],
  ['Zürich', '0.081'],
  ['Tokyo', '0.10'],
];

export const model = {
  types: {
    Sale: {
      saleNo: 'int32',
      first: 'string',
      last: 'string',
      town: 'string',
      qty: 'int32',
      net: 'decimal',
      rate: 'decimal',
      memo: 'string?',
    },
    Receipt: {
      id: 'int32',
      customer: 'string',
      city: 'string',
      quantity: 'int32',
      size: 'string',
      tax: 'decimal',
      total: 'decimal',
      note: 'string?',
    },
  },
};

export const fields = {
  id: 'saleNo',
  city: 'town',
  quantity: 'qty',
  note: 'memo',
  customer: { formula: "first + ' ' + last" },
  size: { formula: "qty > 100 ? 'BULK' : 'UNIT'" },
  tax: { formula: 'round(net * rate, 2)' },
  total: { formula: 'round(net * (1 + rate), 2)' },
};

export function* sales(count) {
  let state = 1;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const pick = (list) => list[below(list.length)];
  for (let saleNo = 1; saleNo <= count; saleNo++) {
    const [town, rate] = pick(CITIES);
    // One in fifty is a refund.
    const net = (((below(500_000) + 100) * (below(50) ? 1 : -1)) / 100).toFixed(2);
    const memo = below(4) ? null : 'gift wrap';
    yield {
      saleNo,
      first: pick(FIRST_NAMES),
      last: pick(LAST_NAMES),
      town,
      qty: below(200),
      net,
      rate,
      memo,
    };
  }
}
