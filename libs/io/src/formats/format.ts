import type { BinaryFormat } from './binary-format';
import type { TextFormat } from './text-format';

/**
 * A file format: how its files are recognised, opened, split, read as cells and written. Add one under `formats` in
 * the config, or in the options of `convert`. It outranks a built-in format of the same name or extension.
 */
export type Format = TextFormat | BinaryFormat;
