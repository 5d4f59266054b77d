export { createReferenceMapper, type ReferenceMapper, type ReferenceOptions } from './reference';
export { checkRule, type CheckRuleOptions, type RuleExample, type RuleReport } from './properties/check-rule';
export { recordArbitrary, type RecordArbitraryOptions } from './values/records';
export { compare, learn } from '@fieldcast/learn';
export type {
  ExplanationKind,
  LearningProgress,
  LearningReport,
  LearnOptions,
  LearntField,
  LearntPair,
} from '@fieldcast/learn';
export type { CompareOptions } from '@fieldcast/compare';
export type {
  Comparison,
  ComparisonReport,
  DifferenceExample,
  DifferenceGroup,
  Fix,
} from '@fieldcast/compare';
