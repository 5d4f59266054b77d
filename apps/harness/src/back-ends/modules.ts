import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { CompileError } from '@fieldcast/core';
import { printModule } from '@fieldcast/core/inspect';
import { transform } from 'sucrase';
import { outcomesOf } from './outcome';
import { compile, type BackEnd, type Subject } from './subject';

interface Module {
  readonly map: (record: object) => unknown;
}

/** The module cannot exist here, which is no disagreement. */
class Unavailable extends Error {}

/** A third-party rule's helpers are installed in the user's project, which the harness need not be. */
function load(specifier: string): unknown {
  for (const loader of [require, createRequire(resolve('index.js'))]) {
    try {
      return loader(specifier);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new Unavailable();
}

function build(subject: Subject): Module | undefined {
  const compiled = compile(subject, { backend: 'compiled' });
  try {
    const { code } = transform(printModule(compiled), {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    });
    const exports = {};
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running the module is the test
    (new Function('require', 'exports', code) as (...args: unknown[]) => void)(load, exports);
    return exports as Module;
  } catch (error) {
    if (error instanceof Unavailable) return undefined;
    if (error instanceof CompileError && error.diagnostics[0]?.code === 'not-generatable') return undefined;
    throw error;
  }
}

const modules = new WeakMap<Subject, Module | undefined>();

/** The TypeScript module that `fieldcast generate` writes, with its types stripped. */
export const generatedModule: BackEnd = {
  name: 'generated module',
  run(subject, records) {
    if (!modules.has(subject)) modules.set(subject, build(subject));
    const map = modules.get(subject)?.map;
    return map ? outcomesOf((record) => map(record), records) : [];
  },
};
