export { codeOf, DataError, fileError, messageOf, quote, UsageError } from './errors';
export type { Config, PairOptions } from './project/config';
export { fingerprint } from './project/fingerprint';
export { readJsonFile } from './project/json-file';
export { readModelFile } from './project/load-model';
export { loadPair, loadProject, loadSetup } from './project/project';
export type { PairReference, Project, ProjectOptions, ProjectReference, Setup } from './project/project';
