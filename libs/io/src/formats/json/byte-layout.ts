import type { TextFormat } from '../text-format';
import type { JsonLayout } from './layout';

type BytePath = NonNullable<TextFormat<JsonLayout>['bytePath']>;

export const linesAsBytes: BytePath = { input: () => ({ format: 'ndjson' }), output: () => ({ format: 'ndjson' }) };

export const documentAsBytes: BytePath = {
  input: ({ isArray, within }) => (isArray && !within?.length ? { format: 'json' } : undefined),
  output: () => ({ format: 'json' }),
};
