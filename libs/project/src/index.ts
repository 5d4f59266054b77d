// A config, with the rules and the model that it names. Not covered by the compatibility promise.
export type { Config } from './config';
export { UsageError, codeOf, fileError, messageOf, quote } from './errors';
export { fingerprint, packageVersion } from './fingerprint';
export { readJsonFile } from './json-file';
export { readModelFile } from './load-model';
export type { Message } from './message';
export { resolveModule } from './modules';
export {
  type PairReference,
  type Project,
  type Setup,
  compileWith,
  loadPair,
  loadProject,
  loadSetup,
} from './project';
export { formatCount } from './format-count';
