import { createMapper, loadModel, type ModelFile } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { compileWith, type Project, type Setup } from '@fieldcast/project';
import type { Overrides } from './overrides';

export type Vocabulary = Readonly<Record<string, string>>;

/** The setup with a mapper for trials: it knows formulas, and more words, and does not mind unused fields. */
export function forTrials<Given extends Setup>(setup: Given, added: Vocabulary = {}): Given {
  const { config } = setup;
  const rules = setup.rules.map(({ rule }) => rule);
  const mapper = createMapper({
    ...config.mapper,
    unusedSource: 'ignore',
    vocabulary: { ...config.mapper?.vocabulary, ...config.vocabulary, ...added },
    rules: rules.some(({ name }) => name === 'formulas') ? rules : [...rules, formulas()],
  });
  return { ...setup, mapper };
}

export function timeZoneOf({ config: { rules } }: Setup): string {
  const settings = Object.entries(rules ?? {}).find(
    ([key]) => key === 'dates' || key === '@fieldcast/rules-dates',
  );
  return (settings?.[1] as { timeZone?: string } | undefined)?.timeZone ?? 'UTC';
}

/** A project of one pair, which exists only in memory. */
export function projectOf(setup: Setup, modelFile: ModelFile, overrides: Overrides = {}): Project {
  const model = loadModel(modelFile);
  const reference = { config: setup.configPath, model: '', cwd: process.cwd() };
  return {
    ...setup,
    reference,
    modelFile,
    model,
    pairOptions: () => ({ ...overrides }),
    compile: (from, to) => compileWith(setup.mapper, model.type(from), model.type(to), { ...overrides }),
    pairReference: (from, to) => ({ project: reference, modelFile, from, to }),
  };
}
