import type { ModelFile } from '@fieldcast/core';
import { readJsonFile } from './json-file';

export interface ModelContext {
  /** The folder from which packages are looked for, after this package's own. */
  readonly cwd: string;
  readonly onWarning: (message: string) => void;
}

/** The model at an absolute path, as model file data. `loadModel` checks it afterwards. */
export const readModelFile: (path: string, context: ModelContext) => Promise<ModelFile> = (path) =>
  Promise.resolve(readJsonFile(path) as ModelFile);
