// Time and peak memory of whole processes.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

// Node reads these certificates at every start, which would hide what a command itself takes.
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/**
 * Runs `node ...args` and returns `{ seconds, peakMiB, output }`, from before the start to after the exit.
 * `read` consumes standard output and gives `output`. `peak: false` leaves out the preload that reports
 * memory, for runs so short that it would count. Any exit code but `exitCode` throws.
 */
export async function runProcess(args, { read = text, peak = true, exitCode = 0, ...options } = {}) {
  const preload = peak ? ['--require', beside('report-peak.cjs')] : [];
  const start = performance.now();
  const child = spawn(process.execPath, [...preload, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env: ENVIRONMENT,
    ...options,
  });
  const [[code, signal], output, messages, peakKiB] = await Promise.all([
    once(child, 'close'),
    read(child.stdout),
    text(child.stderr),
    text(child.stdio[3]),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (code !== exitCode) {
    const said = messages || String(output).slice(0, 2000);
    throw new Error(`node ${args.join(' ')} ended with ${signal ?? code}:\n${said}`);
  }
  return { seconds, peakMiB: peak ? Number(peakKiB) / 1024 : undefined, output };
}

/**
 * Calls an export of a module in a new process, which has `gc()`, and returns its result. So nothing that
 * the engine learnt from one contender helps or hurts the next. Arguments and result are plain data.
 */
export async function inFreshProcess(moduleUrl, exportName, ...args) {
  const child = fork(beside('call-export.mjs'), {
    env: ENVIRONMENT,
    execArgv: ['--expose-gc'],
    serialization: 'advanced',
  });
  let reply;
  child.once('message', (message) => (reply = message));
  child.send({ moduleUrl: String(moduleUrl), exportName, args });
  const [code, signal] = await once(child, 'close');
  if (!reply) throw new Error(`${exportName}() of ${moduleUrl} ended with ${signal ?? code} and no result.`);
  if ('error' in reply) throw reply.error;
  return reply.result;
}
