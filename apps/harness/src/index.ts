export { createReferenceMapper, type ReferenceMapper, type ReferenceOptions } from './reference';
export { checkRule, type CheckRuleOptions, type RuleExample, type RuleReport } from './properties/check-rule';
export { recordArbitrary, type RecordArbitraryOptions } from './values/records';
