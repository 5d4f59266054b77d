import { messageOf, quote, UsageError } from '@fieldcast/project';
import { Redis, type RedisOptions } from 'ioredis';
import { Address } from './address';
import { explained, explainReply, isReply, PREFIX } from './replies';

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
/** An error that keeps coming is told once, and again only after so long without it. */
const SAME_TROUBLE_MS = 60_000;
const CONNECTION_TROUBLE = /\bE[A-Z_]{4,}\b|Connection is closed|^LOADING/;

/** Fails if Redis cannot be reached now. Later outages are reported, and waited out. */
export async function connect({ redis, queue = 'default', onWarning }: QueueOptions): Promise<Link> {
  if (!/^[\w.-]+$/.test(queue))
    throw new UsageError([{ option: 'queue' }, ` takes letters, digits, _ . and -, not ${quote(queue)}.`]);
  const address = new Address(redis);
  // BullMQ needs INFO, and without it neither starts nor closes. The client's own check would only print a note.
  const probe = await open(address, {
    enableReadyCheck: false,
    retryStrategy: () => null,
    commandTimeout: CONNECT_MS,
  });
  try {
    await probe.info('server');
  } catch (error) {
    throw isReply(error) ? explained(address, error) : unreachable(address, error);
  } finally {
    probe.disconnect();
  }
  const client = await open(address);

  let isDown = false;
  client.on('reconnecting', () => {
    if (!isDown) onWarning(`Cannot reach Redis at ${String(address)}. The work goes on when it is back.`);
    isDown = true;
  });
  client.on('ready', () => {
    if (isDown) onWarning(`Redis at ${String(address)} is back.`);
    isDown = false;
  });
  const lastSeen = new Map<string, number>();
  function onError(error: Error): void {
    if (CONNECTION_TROUBLE.test(error.message)) return;
    const message = isReply(error) ? explainReply(address, error) : `Redis: ${address.explain(error)}.`;
    for (const [old, time] of lastSeen) if (Date.now() - time > SAME_TROUBLE_MS) lastSeen.delete(old);
    if (!lastSeen.has(message)) onWarning(message);
    lastSeen.set(message, Date.now());
  }
  return { address, client, queue, settings: { connection: client, prefix: PREFIX }, onError };
}

async function open(
  address: Address,
  more: Pick<RedisOptions, 'enableReadyCheck' | 'retryStrategy' | 'commandTimeout'> = {},
): Promise<Redis> {
  const client = new Redis({
    ...address.options,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 100, LONGEST_PAUSE_MS),
    keepAlive: CONNECT_MS,
    // Otherwise closing a socket that is already gone holds the process for two seconds.
    disconnectTimeout: 0,
    ...more,
  });
  let timer;
  try {
    await new Promise((resolve, reject) => {
      client.once('ready', resolve).on('error', reject);
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
    });
  } catch (error) {
    client.disconnect();
    throw /^NOPERM/.test(messageOf(error)) ? explained(address, error) : unreachable(address, error);
  } finally {
    clearTimeout(timer);
  }
  return client;
}

const unreachable = (address: Address, error: unknown) =>
  new UsageError(
    `Cannot reach Redis at ${String(address)}: ${address.explain(error)}. Check the URL and the server.`,
  );
