export { createReferenceMapper, type ReferenceMapper, type ReferenceOptions } from './reference';
export { checkRule, type CheckRuleOptions, type RuleExample, type RuleReport } from './properties/check-rule';
export { recordArbitrary, type RecordArbitraryOptions } from './values/records';
export { compare } from './compare/compare';
export type { CompareOptions } from './compare/options';
export type { Comparison, ComparisonReport, DifferenceExample, DifferenceGroup } from './compare/result';
