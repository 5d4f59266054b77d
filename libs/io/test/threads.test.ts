import { ThreadPool } from '../src/jobs';
import { scratch } from './support';

const { path } = scratch();
const file = path(
  'tasks.js',
  `const { threadId } = require('node:worker_threads');
  exports.who = async () => threadId;
  exports.refuse = (text) => { throw new RangeError(text); };
  exports.giveFunction = () => () => {};
  exports.exit = () => process.exit(3);
  exports.crash = () => new Promise(() => setImmediate(() => { throw new Error('nobody caught it'); }));
  exports.wait = () => new Promise(() => {});`,
);

let pool;
const run = (name, task?) => pool.run(task, name, file);
afterEach(() => pool.close());

test('each task goes to the thread that has least to do', async () => {
  pool = new ThreadPool(4);
  expect(new Set(await Promise.all([run('who'), run('who'), run('who')])).size).toBe(3);
});

test("a task's error comes back, and its thread goes on", async () => {
  pool = new ThreadPool(2);
  const first = await run('who');
  await expect(run('refuse', 'too far')).rejects.toMatchObject({ name: 'RangeError', message: 'too far' });
  await expect(run('giveFunction')).rejects.toMatchObject({ message: expect.stringMatching(/cloned/) });
  expect(await run('who')).toBe(first);
});

test.each([
  ['exit', /ended with code 3/],
  ['crash', /nobody caught it/],
])('after a thread has ended by %s, its tasks fail and another takes its place', async (name, message) => {
  pool = new ThreadPool(2);
  const first = await run('who');
  const outcomes = await Promise.allSettled([run('wait'), run(name)]);
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(Array(2).fill(expect.stringMatching(message)));
  expect(await run('who')).not.toBe(first);
});

test('closing fails the tasks that are still running', async () => {
  pool = new ThreadPool(2);
  const waiting = expect(run('wait')).rejects.toMatchObject({ message: expect.stringMatching(/ended/) });
  await pool.close();
  await waiting;
});
