import { createMapper, loadModel } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { readFileSync } from 'node:fs';

const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

const model = loadModel(read('model.json'));
const [Sale, Receipt] = [model.type('Sale'), model.type('Receipt')];
const mapper = createMapper({ rules: [formulas()] });

// This stands in for a table in a database: city → formula.
const taxRules = new Map(Object.entries(read('tax-rules.json')));

/** From the cache, unless the city's formula has changed. Then the new mapper takes the old one's place. */
const mapperFor = (city, formula = taxRules.get(city)) =>
  mapper.compile(Sale, Receipt, { name: `tax in ${city}`, fields: { id: 'saleNo', tax: { formula } } });

/** Compiling first keeps a bad formula out of the table. */
function saveRule(city, formula) {
  try {
    mapperFor(city, formula);
    taxRules.set(city, formula);
  } catch (error) {
    if (error.name !== 'CompileError') throw error;
    console.log(`Not saved: ${error.diagnostics.find(({ severity }) => severity === 'error').message}`);
  }
}

function ringUp(sale) {
  const { id, net, tax } = mapperFor(sale.city).map(sale);
  console.log(`${id}: ${net} in ${sale.city}, tax ${tax}`);
}

ringUp({ saleNo: 1, city: 'Berlin', kind: 'FOOD', net: '14.50' });
ringUp({ saleNo: 2, city: 'New York', kind: 'CLOTHING', net: '89.00' });
ringUp({ saleNo: 3, city: 'Zürich', kind: 'OTHER', net: '33.30' });
ringUp({ saleNo: 4, city: 'Chicago', kind: 'OTHER', net: '100.00' });

saveRule('Chicago', "kind == 'FODO' ? 0.00 : round(net * 0.105, 2)");
saveRule('Chicago', "kind == 'FOOD' ? 0.00 : round(net * 0.105, 2)");
ringUp({ saleNo: 5, city: 'Chicago', kind: 'OTHER', net: '100.00' });
console.log(`${mapper.cache.statistics().size} mappers for ${taxRules.size} cities`);
