import { quote, UsageError } from '@fieldcast/project';
import { Redis } from 'ioredis';
import { Address } from './address';

export interface QueueOptions {
  /** The server's URL. */
  readonly redis: string;
  /** Keeps clusters with different configs apart on one server. */
  readonly queue?: string;
  readonly onWarning: (message: string) => void;
}

export interface Link {
  readonly address: Address;
  readonly client: Redis;
  readonly queue: string;
  /** What every BullMQ object is made with. */
  readonly settings: { readonly connection: Redis; readonly prefix: string };
  /** For their `error` events. */
  readonly onError: (error: Error) => void;
}

const CONNECT_MS = 10_000;
const LONGEST_PAUSE_MS = 2000;
const CONNECTION_TROUBLE = /\bE[A-Z_]{4,}\b|Connection is closed|^LOADING/;

/** Fails if Redis cannot be reached now. Later outages are reported, and waited out. */
export async function connect({ redis, queue = 'default', onWarning }: QueueOptions): Promise<Link> {
  if (!/^[\w.-]+$/.test(queue))
    throw new UsageError(`--queue takes letters, digits, _ . and -, not ${quote(queue)}.`);
  const address = new Address(redis);
  const client = new Redis({
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 100, LONGEST_PAUSE_MS),
    keepAlive: CONNECT_MS,
    // Otherwise closing a socket that is already gone holds the process for two seconds.
    disconnectTimeout: 0,
  });
  let timer;
  try {
    await new Promise((resolve, reject) => {
      client.once('ready', resolve).on('error', reject);
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
    });
  } catch (error) {
    client.disconnect();
    throw new UsageError(
      `Cannot reach Redis at ${String(address)}: ${address.explain(error)}. Check the URL and the server.`,
    );
  } finally {
    clearTimeout(timer);
  }

  let isDown = false;
  client.on('reconnecting', () => {
    if (!isDown) onWarning(`Cannot reach Redis at ${String(address)}. The work goes on when it is back.`);
    isDown = true;
  });
  client.on('ready', () => {
    if (isDown) onWarning(`Redis at ${String(address)} is back.`);
    isDown = false;
  });
  let last = '';
  function onError(error: Error): void {
    const message = address.explain(error);
    if (message !== last && !CONNECTION_TROUBLE.test(message)) onWarning(`Redis: ${(last = message)}.`);
  }
  return { address, client, queue, settings: { connection: client, prefix: 'fieldcast' }, onError };
}
