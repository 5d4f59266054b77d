// Fieldcast, set up for the workloads.
import { createMapper, loadModel } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';

export const mapperWith = (options) =>
  createMapper({ rules: [dates(), enums(), nullability(), defaults(), numbers(), text()], ...options });

/** A workload's source and target types, loaded anew. */
export function pairOf({ model, from, to }) {
  const loaded = loadModel(model);
  return [loaded.type(from), loaded.type(to)];
}
