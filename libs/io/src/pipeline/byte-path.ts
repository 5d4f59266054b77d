import { debuglog } from 'node:util';
import {
  ByteConverter,
  type ByteModule,
  type ByteRequest,
  compileByteModule,
  type Declined,
  printByteModule,
} from '@fieldcast/bytes';
import { type Pair, sourceOf } from '../convert/pair';
import { Formats } from '../formats/registry';
import { Shapes } from '../read/shapes';
import { matchColumns } from '../read/table/columns';
import { isOneColumn } from '../write/table-columns';
import type { Job } from './job';

export type { ByteModule, Declined };

type Layouts = Pick<Job, 'input' | 'output' | 'sharesCode'>;

function requestFor(pair: Pair, job: Layouts): ByteRequest | Declined {
  const { mapper, from, to, compiled, formats: own } = pair;
  const [formats, shapes] = [new Formats(own), Shapes.of(mapper)];
  const match = () => matchColumns(shapes, from, job.input.columns ?? []);
  const input = formats.textOf(job.input)?.bytePath?.input(job.input, match, from);
  const output = formats.textOf(job.output)?.bytePath?.output(job.output);
  if (!input || !output)
    return { declined: `only it knows the ${input ? 'output' : 'input'}'s format or dialect` };
  return {
    mapper,
    from,
    to,
    compiled,
    layout: { input, output },
    sharesCode: job.sharesCode === true,
    keepsAbsence: sourceOf(pair).keepsAbsence === true,
    dateMapper: () => shapes.dates.isoReader,
    readDate: (text) => shapes.dates.read(text) ?? undefined,
    isOneColumn,
  };
}

/** With NODE_DEBUG=fieldcast, each module is printed in WebAssembly's text format. */
const debug = debuglog('fieldcast');

const modules = new WeakMap<object, { readonly key: string; readonly module: ByteModule | Declined }>();

/** Far fewer than the mappers that are cached, since a module is larger and quicker to make again. */
const MOST_MODULES = 32;
const owners: WeakRef<object>[] = [];

/** The byte path's module for a job, or why it has none. The files of a batch mostly share theirs. */
export function byteModuleFor(pair: Pair, job: Layouts): ByteModule | Declined {
  const request = requestFor(pair, job);
  if ('declined' in request) return request;
  const key = JSON.stringify([request.layout, request.sharesCode]);
  if (modules.get(pair.compiled)?.key !== key) {
    if (!modules.has(pair.compiled)) owners.push(new WeakRef(pair.compiled));
    if (owners.length > MOST_MODULES) modules.delete(owners.shift()?.deref() ?? {});
    modules.set(pair.compiled, { key, module: compileByteModule(request) });
    if (debug.enabled) debug('%s', printByteModule(request));
  }
  return modules.get(pair.compiled)!.module;
}

/** `onUnknownKey` is told of each undeclared JSON key, at least once in every chunk that has it. */
export function byteConverterFor(
  pair: Pair,
  job: Layouts,
  module: ByteModule,
  onUnknownKey: (path: string) => void,
): ByteConverter | undefined {
  let request: ByteRequest | undefined;
  return ByteConverter.of(module, () => (request ??= requestFor(pair, job) as ByteRequest), {
    fieldOf: (schema, key) => Shapes.of(pair.mapper).record(schema).find(key)?.shape.field.name,
    ignore: onUnknownKey,
  });
}
