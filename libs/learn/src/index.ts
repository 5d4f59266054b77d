export { compare } from './fixes';
export { learn } from './learn';
export type { LearningProgress, LearnOptions } from './options';
export type { ExplanationKind, LearningReport, LearntField, LearntPair } from './result';
