import { describeProgress } from '../src/progress-line';

test('progress shows the rate, and the time left where the size is known', () => {
  expect(describeProgress(1_500_000, 0.25, 30_000)).toBe('25%  1,500,000 records  50,000/s  1 min 30 s left');
  expect(describeProgress(900, undefined, 2000)).toBe('900 records  450/s');
});
