import { type Command, InvalidArgumentError } from 'commander';

export interface ProjectFlags {
  readonly model?: string;
  readonly config?: string | false;
  readonly serializer?: 'jackson' | 'spring' | 'gson';
}

export interface PairFlags extends ProjectFlags {
  readonly from: string;
  readonly to: string;
}

export const wholeNumber =
  (least: number) =>
  (text: string): number => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };

export const positiveInteger = wholeNumber(1);

export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const withSerializerOption = (command: Command): Command =>
  command.option(
    '--serializer <name>',
    "jackson, spring or gson: what writes a Java model's data (default: the config's)",
  );

export const withProjectOptions = (command: Command): Command =>
  withSerializerOption(command)
    .option('--model <path>', "the model (default: the config's)")
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file');

export const withPairOptions = (command: Command): Command =>
  withProjectOptions(command)
    .requiredOption('--from <type>', 'the source type')
    .requiredOption('--to <type>', 'the target type');
