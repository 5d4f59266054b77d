// Putting messages into words. Not covered by the compatibility promise.
export { escapeControls, wordingOf } from './errors';
export { type OptionMention, type OptionNames, optionIn, spell } from './message';
