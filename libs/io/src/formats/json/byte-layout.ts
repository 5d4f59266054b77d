import type { TextFormat } from '../text-format';
import type { JsonLayout } from './layout';

type BytePath = NonNullable<TextFormat<JsonLayout>['bytePath']>;

export const linesAsBytes: BytePath = {
  input: () => ({ format: 'ndjson' }),
  output: () => ({ format: 'ndjson' }),
};

export const documentAsBytes: BytePath = {
  input: ({ isArray, within }) =>
    within?.length ? undefined : { format: isArray ? 'json-array' : 'json-objects' },
  output: () => ({ format: 'json' }),
};
