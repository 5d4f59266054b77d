export { loadModel } from './schema/load-model';
export { ModelError } from './schema/model-error';
export { schema } from './schema/schema';
export type {
  InferredRecord,
  InputOf,
  InputRecord,
  NullabilityTags,
  OutputOf,
  OutputRecord,
} from './schema/inference';
export type {
  Enum,
  EnumDefinition,
  Field,
  FieldDefinition,
  FieldDetails,
  FieldType,
  Model,
  ModelFile,
  ScalarKind,
  Schema,
  Variants,
  VariantsDefinition,
} from './schema/types';
export { JsonText, type JsonValue } from './execution/json-text';

export { createMapper } from './mapper/create-mapper';
export type { Mapper } from './mapper/mapper';
export type { CompiledUpdater } from './mapper/compiled-updater';
export { pair } from './overrides/pair-options';
export type {
  Converter,
  FieldOverride,
  PairOptions,
  SourceOverride,
  TableValue,
  TypeOverrides,
  TypePair,
  UpdateOptions,
} from './overrides/pair-options';
export type { CompiledMapper, FailedRecord } from './mapper/compiled-mapper';
export type { CacheStatistics } from './mapper/mapper-cache';
export type { MapperOptions } from './mapper/options';
export { CompileError } from './diagnostics/compile-error';
export type { Diagnostic, DiagnosticCode } from './diagnostics/diagnostic';
export { MappingError } from './execution/mapping-error';

// For those who write rules.
export type { Failure, Helper, ScanPiece, ValueType } from './ir/nodes';
export type { ConvertibleKind, Ir, Operand, Value } from './plugin/ir';
export { literalText } from './plugin/literal';
export type { FieldTraits, Representation, Rule, RuleField, TagSyntax } from './plugin/rule';
export { checkOptions } from './support/options';
