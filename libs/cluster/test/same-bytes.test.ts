import { gzipSync } from 'node:zlib';
import { describeWithRedis } from './support/redis';
import { csv, job, PAIR, records, site } from './support/site';

const withoutTimes = (log) => log.replace(/ in [\d.]+ s \(.*\)/, '');

describeWithRedis('results on a cluster', () => {
  test('a batch gives the files of a local run, in every format, and is then up to date', async () => {
    const here = await site();
    const lines = records().map((record) => JSON.stringify({ ...record, extra: 1 }));
    here.write('in.ndjson', `\ufeff${lines.join('\n\n')}`);
    here.write('in.csv.gz', gzipSync(csv()));
    here.write('in.json', records());
    here.write('small.csv', csv(3));
    here.write('titled.csv', `Payments\r\n\r\n${csv()}`);
    here.write('long.csv', `${csv(90)}0,"${'long\n'.repeat(3000)}",20240101\r\n1,last,20240102`);
    const jobs = [
      job('in.csv', 'out/1.csv', { outputDelimiter: ';' }),
      job('in.csv', 'out/2.json'),
      job('in.csv', 'out/3.ndjson.gz'),
      job('in.ndjson', 'out/4.tsv'),
      job('in.csv.gz', 'out/5.csv'),
      job('in.json', 'out/6.csv'),
      job('small.csv', 'out/7.csv'),
      job('titled.csv', 'out/8.csv'),
      job('long.csv', 'out/9.csv'),
    ].map((entry) => ({ ...entry, rejects: `${entry.output}.rejects.csv` }));
    here.write('batch.json', { jobs });
    const local = await here.locally(
      ['batch', 'batch.json'],
      ...jobs.flatMap((one) => [one.output, one.rejects]),
    );
    expect(local.files['out/1.csv.rejects.csv']).toContain('in.csv,155,97,');

    const workers = await Promise.all([here.worker(), here.worker(['--threads', '2'])]);
    const { code, log } = await here.submit(['batch', 'batch.json']).ended;
    const messages = (text) =>
      text
        .replace(/Time: .*/, '')
        .split('\n')
        .sort();
    expect([code, messages(log)]).toEqual([1, messages(local.log)]);
    here.expectFiles(local.files);
    expect(workers.map((worker) => worker.log).join()).toMatch(/part 5 of in\.csv[^]*the merge of/);
    await here.expectTidy();
    expect((await here.run(['batch', 'batch.json']).ended).log).toContain('0 converted, 9 up to date');
  });

  test('one convert gives the files and messages of a local run, split or whole', async () => {
    const here = await site();
    here.write('in.csv.gz', gzipSync(csv()));
    await here.worker();
    for (const input of ['in.csv', 'in.csv.gz']) {
      const args = ['convert', input, ...PAIR, '-o', 'out.json', '--rejects', 'rejects.ndjson'];
      const local = await here.locally(args, 'out.json', 'rejects.ndjson');
      const { code, log } = await here.submit(args).ended;
      expect([code, withoutTimes(log)]).toEqual([1, withoutTimes(local.log)]);
      here.expectFiles(local.files);
    }
    await here.expectTidy();
  });

  test('without rejects, the first bad record stops its job and the earlier output stays', async () => {
    const here = await site();
    here.write('out.csv', 'earlier');
    here.write('batch.json', { jobs: [job('in.csv', 'out.csv')] });
    await here.worker();
    for (const args of [
      ['convert', 'in.csv', ...PAIR, '-o', 'out.csv'],
      ['batch', 'batch.json'],
    ]) {
      const { code, log } = await here.submit(args).ended;
      expect(log).toContain('in.csv, line 155 (record 97), field paid_date_yyyy_MM_dd, value "20230229"');
      expect([code, here.read('out.csv')]).toEqual([1, 'earlier']);
      await here.expectTidy();
    }
  });
});
