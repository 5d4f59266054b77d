import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TSC, upgradedProject } from './project';

const { folder, read, run } = upgradedProject('programs', 'stored-1.0');

test('a batch carries on from its stored state', () => {
  const state = read('night.state.ndjson').replace('/data/night', folder);
  writeFileSync(join(folder, 'night.state.ndjson'), state);
  expect(run('fieldcast batch night.json 2>&1')).toContain('1 converted, 0 up to date, 0 failed');
  expect(read('commands.out')).toContain(read('out/cases.ndjson'));
  expect(run('fieldcast batch night.json 2>&1')).toContain('0 converted, 1 up to date, 0 failed');
});

test('accepted differences stay accepted, and the report keeps all that it had', () => {
  const stored = JSON.parse(read('report.json'));
  stored.comparisons[0].seconds = expect.any(Number);
  const report = run('fieldcast-harness compare --manifest night.json --accepted accepted.json --json');
  expect(JSON.parse(report)).toMatchObject(stored);
});

test('a generated module compiles and runs', () => {
  writeFileSync(
    join(folder, 'use.mjs'),
    `import { map } from './generated.mjs';
     const ticket = { nr: 7n, opened_date_yyyy_MM_dd_nullable: 20240315, stage_enum_Stage: 1, city: 'Tromsø', fee_scale_2: 1250 };
     console.log(Object.values(map(ticket)).join());`,
  );
  expect(run(`${TSC} generated.mts && node use.mjs`)).toBe('7,MAR,SHUT,TROMSØ,12.50,15.63\n');
});
