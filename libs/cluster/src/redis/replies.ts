import { UsageError } from '@fieldcast/project';
import type { Redis } from 'ioredis';
import type { Address } from './address';

export const PREFIX = 'fieldcast';

/** Whether the server answered, and said no. */
export const isReply = (error: unknown): boolean => (error as Error | undefined)?.name === 'ReplyError';

/** Writes nothing, and is refused like any write by a server that is full, a replica, or closed to this user. */
export const checkWritable = (client: Redis, queue: string) =>
  client.set(`${PREFIX}:${queue}:never-set`, '', 'XX');

/** What a refusal means and what to do. It is the same whichever script met it, so that it can be said once. */
export function explainReply(address: Address, error: unknown): string {
  const reply = address.explain(error).replace(/ script: [\da-f]{40}.*/, '');
  const server = `Redis at ${String(address)}`;
  if (/\bOOM\b/.test(reply))
    return `${server} is out of memory. Raise its maxmemory, or delete keys that are not needed.`;
  if (!/^NOPERM|user executing the script/.test(reply)) return `${server} says: ${reply}.`;
  const command = /'([a-z|]+)' command/.exec(reply)?.[1];
  const right = command
    ? `run ${command.replace('|', ' ').toUpperCase()}. Add +${command} to its ACL`
    : /\bkeys?\b/.test(reply)
      ? `use the queue's keys. Add ~${PREFIX}:* to its ACL`
      : 'run a command that the queue needs. ACL LOG names it';
  return `${server} does not let this user ${right}; "Running on many machines" in the manual lists all that is needed.`;
}

/** The error to end a run with. */
export const explained = (address: Address, error: unknown): unknown =>
  isReply(error) ? new UsageError(explainReply(address, error)) : error;
