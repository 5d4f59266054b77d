// How a pair was understood, for commands that show it. Not covered by the compatibility promise.
export { DIAGNOSTIC_CODES, formatDiagnostic } from './diagnostics/diagnostic';
export { deferCode, programOf } from './mapper/deferred-code';
export { describeFields, printModule, typesInFiles, unknownTails } from './mapper/inspection';
export { compilerOf } from './mapper/registry';
export { type SourcePath, formatSourcePath } from './match/source-index';
export type { DescribedField } from './names/describe-field';
export { formatTag } from './names/parse-name';
export {
  casePairsOf,
  type FieldOrigin,
  type FieldPlan,
  type PairPlan,
  type Plan,
  nestedPairOf,
  pathsRead,
} from './plan/plan';
