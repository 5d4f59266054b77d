import { type CompiledMapper, createMapper, loadModel, type Mapper, type Model } from '@fieldcast/core';
import type { MapperOptions, ModelFile, Schema } from '@fieldcast/core';
import { dirname, resolve } from 'node:path';
import { messageOf, quote, UsageError } from './errors';
import {
  type Config,
  findConfig,
  type ListedOverrides,
  readConfig,
  type Serializer,
  SERIALIZERS,
} from './config';
import { loadFormats, type NamedFormat } from './formats';
import { readModelFile } from './load-model';
import { ModelSubsets } from './model-subset';
import { checkPairNames, doubtPairNames, pairOptionsIn } from './pair-options';
import { type LoadedRule, loadRules } from './rules';
import { serialise } from './serialise';
import { TableFiles } from './table-files';

export interface ProjectOptions {
  /** The config file, or `false` for none. By default the nearest `fieldcast.config.*` from `cwd` up. */
  readonly config?: string | false;
  /** The model's path, in place of the config's. */
  readonly model?: string;
  /** In place of the config's, for a Java model. */
  readonly serializer?: string;
  readonly cwd?: string;
  /** The only types that are needed, which lets an importer leave the others unread. */
  readonly types?: readonly string[];
  /** In place of `types`, for many jobs: one that is unknown or unreadable fails only those that use it. */
  readonly jobTypes?: readonly string[];
  /** Takes warnings from loading the model. */
  readonly onWarning?: (message: string) => void;
  /** Mapper options that replace the config's. */
  readonly mapper?: Omit<MapperOptions, 'rules'>;
}

/** Plain data, with absolute paths, from which `loadProject` loads the same project elsewhere. */
export interface ProjectReference {
  readonly config: string | false;
  readonly model: string;
  readonly cwd: string;
}

/** Plain data from which `loadPair` compiles the same pair elsewhere, without importing the model again. */
export interface PairReference {
  readonly project: ProjectReference;
  readonly modelFile: ModelFile;
  readonly from: string;
  readonly to: string;
}

/** A config with its rules and mapper, before any model. */
export interface Setup {
  readonly configPath: string | false;
  readonly config: Config;
  readonly rules: readonly LoadedRule[];
  readonly mapper: Mapper;
  readonly tables: TableFiles;
  /** The config's file formats. */
  readonly formats: readonly NamedFormat[];
}

export interface Project extends Setup {
  readonly reference: ProjectReference;
  readonly modelFile: ModelFile;
  readonly model: Model;
  /** The config's overrides for a pair. */
  pairOptions(from: string, to: string): ListedOverrides | undefined;
  compile(from: string, to: string): CompiledMapper<object, Record<string, unknown>>;
  pairReference(from: string, to: string): PairReference;
}

export async function loadSetup(options: ProjectOptions = {}): Promise<Setup> {
  const cwd = resolve(options.cwd ?? '.');
  const configPath =
    options.config === undefined
      ? (findConfig(cwd) ?? false)
      : options.config !== false && resolve(cwd, options.config);
  const config = configPath ? await readConfig(configPath) : {};
  const folder = configPath ? dirname(configPath) : cwd;
  const rules = await loadRules(config, folder, configPath || cwd);
  const formats = await loadFormats(config, folder, configPath || cwd);
  try {
    const mapper = createMapper({
      ...config.mapper,
      ...(config.vocabulary && { vocabulary: { ...config.mapper?.vocabulary, ...config.vocabulary } }),
      ...options.mapper,
      rules: rules.map(({ rule }) => rule),
    });
    return { configPath, config, rules, mapper, formats, tables: new TableFiles(config, folder) };
  } catch (cause) {
    throw configPath ? new UsageError(`${configPath}: ${messageOf(cause)}`, { cause }) : cause;
  }
}

/** Loads the config, its rules and the model. */
export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  const cwd = resolve(options.cwd ?? '.');
  const setup = await loadSetup(options);
  const { configPath, config } = setup;
  const configured = configPath && config.model ? resolve(dirname(configPath), config.model) : undefined;
  const model = options.model === undefined ? configured : resolve(cwd, options.model);
  if (model === undefined) {
    const orElse = ', or set "model" in fieldcast.config.json.';
    throw new UsageError(['No model is named. Pass ', { option: 'model' }, orElse]);
  }
  const modelFile = await readModelFile(model, {
    cwd,
    onWarning: options.onWarning ?? (() => {}),
    types: options.jobTypes ? [] : options.types,
    rules: setup.rules.map(({ rule }) => rule),
    serializer: serializerOf(options, config),
    settings: [config.pairs, config.rules, config.mapper, config.vocabulary, options.jobTypes]
      .map(serialise)
      .join(''),
  });
  const project = assemble(setup, { config: configPath, model, cwd }, modelFile);
  // A misspelt name would silently lose its overrides.
  if (model === configured) checkPairNames(project);
  else if (options.onWarning) doubtPairNames(project, options.onWarning);
  return project;
}

function serializerOf({ serializer }: ProjectOptions, { importers }: Config): Serializer | undefined {
  if (serializer === undefined) return importers?.java?.serializer;
  const known = SERIALIZERS.find((name) => name === serializer);
  if (known) return known;
  throw new UsageError([
    { option: 'serializer' },
    ` is one of ${SERIALIZERS.join(', ')}, not ${quote(serializer)}.`,
  ]);
}

/** For schemas that are only known at run time, whose overrides TypeScript cannot check. */
export function compileWith(
  mapper: Mapper,
  from: Schema,
  to: Schema,
  overrides: ListedOverrides | undefined,
) {
  const untyped: { compile(from: Schema, to: Schema, overrides: never): unknown } = mapper;
  return untyped.compile(from, to, overrides as never) as ReturnType<Project['compile']>;
}

const setups = new Map<string, Promise<Setup>>();

/** The project of a pair, cut down to that pair. Pairs of one config share a mapper, and so its cache. */
export async function loadPair({ project, modelFile }: PairReference): Promise<Project> {
  const key = project.config || project.cwd;
  const setup = setups.get(key) ?? loadSetup({ config: project.config, cwd: project.cwd });
  setups.set(key, setup);
  return assemble(await setup, project, modelFile);
}

function assemble(setup: Setup, reference: ProjectReference, modelFile: ModelFile): Project {
  const { config, configPath, mapper } = setup;
  const model = loadModel(modelFile);
  const listed = pairOptionsIn(config, model, configPath || 'the config');
  const pairOptions = (from: string, to: string) => setup.tables.fillIn(listed(from, to));
  let subsets: ModelSubsets | undefined;

  return {
    ...setup,
    reference,
    modelFile,
    model,
    pairOptions,
    compile: (from, to) => compileWith(mapper, model.type(from), model.type(to), pairOptions(from, to)),
    pairReference(from, to) {
      const [source, target] = [model.type(from), model.type(to)];
      const settings = [listed(from, to), config.rules, config.mapper, config.vocabulary]
        .map(serialise)
        .join('');
      const subset = (subsets ??= new ModelSubsets(modelFile, model)).of([source, target], settings);
      return { project: reference, modelFile: subset, from: source.name, to: target.name };
    },
  };
}
