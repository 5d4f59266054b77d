// Learns from some records, converts others with the config as it was written, and compares text with text.
import { learn } from '@fieldcast/harness';
import { convert } from '@fieldcast/io';
import { readFileSync } from 'node:fs';
import { csvLine, readCsv, writeLines, writeNight } from './files.mjs';

async function convertWith({ config }, input, stem) {
  const [output, rejects] = [`${stem}-ours.csv`, `${stem}-rejects.ndjson`];
  await convert({ input, output, rejects, config, from: 'Source', to: 'Target', onWarning() {} });
  return readCsv(output);
}

/** Which fields of a system come out exactly right on another night. A record that is lost or extra counts against all. */
export async function scoreSystem(system, stem, size, learnt) {
  const report =
    learnt ??
    (await learn({
      ...writeNight(system, stem, { size, seed: 1, edits: true }),
      output: stem,
      config: false,
    }));
  const fresh = writeNight(system, `${stem}-fresh`, { size, seed: 2 });
  const [[header, ...ours], [, ...theirs]] = [
    await convertWith(report, fresh.input, stem),
    readCsv(fresh.legacy),
  ];
  const keyOf = (row, at) =>
    system.key
      ? [system.key]
          .flat()
          .map((name) => row[header.indexOf(name)])
          .join()
      : at;
  const byKey = new Map(ours.map((row, at) => [keyOf(row, at), row]));
  const fields = header.filter((name) => !system.noise.includes(name));
  const isRight = (name) => {
    const column = header.indexOf(name);
    return (
      ours.length === theirs.length &&
      theirs.every((row, at) => byKey.get(keyOf(row, at))?.[column] === row[column])
    );
  };
  const bluffed = report.pairs[0].fields.filter(
    ({ field, kind }) => system.noise.includes(field) && kind !== 'unexplained',
  );
  return {
    report,
    fields,
    wrong: fields.filter((name) => !isRight(name)),
    bluffed: bluffed.map(({ field }) => field),
  };
}

/** The tasks of a file with one `{ task, examples: [[inputs, output]] }` a line. */
export const readTasks = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Learns from two rows in three. A task is `right` if all other rows are, and else `wrong` or `unexplained`. */
export async function scoreTask({ examples }, stem) {
  const columns = examples[0][0].map((_, at) => `in${at + 1}`);
  // Every cell is quoted, so that a file of one column has no delimiter to guess at.
  const quoted = (values) =>
    values.map((value) => (value === null ? '' : `"${String(value).replaceAll('"', '""')}"`)).join(',');
  const write = (name, header, rows) =>
    writeLines(`${stem}-${name}.csv`, [
      csvLine(['row', ...header]),
      ...rows.map((row, at) => `${at + 1},${quoted(row)}`),
    ]);
  const [seen, unseen] = [examples.filter((_, at) => at % 3 < 2), examples.filter((_, at) => at % 3 === 2)];
  const input = write(
    'input',
    columns,
    seen.map(([inputs]) => inputs),
  );
  const legacy = write(
    'legacy',
    ['out'],
    seen.map(([, output]) => [output]),
  );
  const report = await learn({ input, legacy, output: stem, config: false });
  const { kind, explanation } = report.pairs[0].fields[1];
  if (kind === 'unexplained') return { verdict: 'unexplained', explanation };
  const [, ...ours] = await convertWith(
    report,
    write(
      'unseen',
      columns,
      unseen.map(([inputs]) => inputs),
    ),
    stem,
  );
  const isRight =
    ours.length === unseen.length && unseen.every(([, output], at) => ours[at][1] === (output ?? ''));
  return { verdict: isRight ? 'right' : 'wrong', explanation };
}
