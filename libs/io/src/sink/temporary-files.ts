import { readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '@fieldcast/project';

/** The start of the target's name, a process id, its machine and start (which 1.0 left out), and a random word. */
const TEMPORARY = /^\.(.{1,50})\.(\d+)-(?:([0-9a-z]+)-(\d*)-)?[0-9a-z]{1,8}\.tmp$/su;
/** Nobody can ask whether a process on another machine lives, so its file goes once it has lain this long. */
const ABANDONED_MS = 60 * 60 * 1000;
/** A listing serves for many times as long as it took, so that a batch into a huge folder stays linear. */
const LISTING_MS_PER_NAME = 0.05;

const unfinished = new Set<string>();
let machine: string | undefined;
let ownStart: string | undefined;
let listing: { folder: string; expires: number; temporaries: RegExpExecArray[] } | undefined;

/** Short enough to leave room within a name's 255 bytes. */
const stemOf = (target: string) => [...basename(target)].slice(0, 50).join('');

/** A new name beside the target. */
export function temporaryFor(target: string): string {
  ownStart ??= statusOf(process.pid).start ?? '';
  const unique = [process.pid, thisMachine(), ownStart, Math.random().toString(36).slice(2, 10)].join('-');
  return join(dirname(target), `.${stemOf(target)}.${unique}.tmp`);
}

/** From now on the file goes with the process, unless it is forgotten first. */
export function discardOnExit(path: string): void {
  if (unfinished.add(path).size === 1) process.on('exit', discardUnfinishedFiles);
}

export function forget(path: string): void {
  if (unfinished.delete(path) && unfinished.size === 0) process.off('exit', discardUnfinishedFiles);
}

export function discard(path: string): void {
  rmSync(path, { force: true });
  forget(path);
}

/** Removes the temporary files of runs in progress, for a process that is about to end. */
export function discardUnfinishedFiles(): void {
  for (const path of unfinished) discard(path);
}

/**
 * Removes what killed runs left beside a real path. A run on this machine that still lives keeps its file, as does
 * one on another machine that has written since `idleSince`.
 */
export function clearLeftovers(target: string, idleSince = Date.now() - ABANDONED_MS): void {
  const folder = dirname(target);
  const wanted = stemOf(target);
  for (const [name, stem, pid, writer = thisMachine(), start] of temporariesIn(folder)) {
    if (stem !== wanted) continue;
    const path = join(folder, name);
    attempt(() => {
      if (writer === thisMachine() ? hasEnded(Number(pid), start) : statSync(path).mtimeMs <= idleSince)
        rmSync(path);
    });
  }
}

function temporariesIn(folder: string): RegExpExecArray[] {
  if (listing?.folder !== folder || Date.now() >= listing.expires) {
    const names = attempt(() => readdirSync(folder)) ?? [];
    const temporaries = names.map((name) => TEMPORARY.exec(name)).filter((match) => match !== null);
    listing = { folder, expires: Date.now() + Math.floor(names.length * LISTING_MS_PER_NAME), temporaries };
  }
  return listing.temporaries;
}

function hasEnded(pid: number, start: string | undefined): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return true;
  }
  // A killed process answers until its parent has collected it, and then another may take its id.
  const now = statusOf(pid);
  return now.state === 'Z' || Boolean(start && now.start && start !== now.start);
}

/** What Linux tells of a process. Other systems tell nothing. */
function statusOf(pid: number): { state?: string; start?: string } {
  const line = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  const fields = line?.slice(line.lastIndexOf(')') + 2).split(' ');
  return { state: fields?.[0], start: fields?.[19] };
}

/** A short word for the place in which process ids mean something: a host, or a container on it. */
function thisMachine(): string {
  return (machine ??= [...`${hostname()} ${attempt(() => readlinkSync('/proc/self/ns/pid'))}`]
    .reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0, 0)
    .toString(36));
}

/** Tidying up is never a reason to fail. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
