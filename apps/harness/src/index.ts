export { createReferenceMapper, type ReferenceMapper, type ReferenceOptions } from './reference';
export { checkRule, type CheckRuleOptions, type RuleExample, type RuleReport } from './properties/check-rule';
export { recordArbitrary, type RecordArbitraryOptions } from './values/records';
export { compare } from '@fieldcast/compare';
export type { CompareOptions } from '@fieldcast/compare';
export type { Comparison, ComparisonReport, DifferenceExample, DifferenceGroup } from '@fieldcast/compare';
