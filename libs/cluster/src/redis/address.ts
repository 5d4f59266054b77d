import { messageOf, UsageError } from '@fieldcast/project';

/** A Redis URL, taken apart. Only `toString` and `explain` are fit for messages. */
export class Address {
  readonly #url: URL;
  readonly #username: string;
  readonly #password: string;

  constructor(text: string) {
    try {
      const url = (this.#url = new URL(text));
      this.#username = decodeURIComponent(url.username);
      this.#password = decodeURIComponent(url.password) || (process.env['FIELDCAST_REDIS_PASSWORD'] ?? '');
      // Anything after the database may be the rest of a password with a bare / ? or # in it.
      const rest = url.pathname + url.search + url.hash;
      if (/^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(rest)) return;
    } catch {
      // Its error would quote the text.
    }
    throw new UsageError([
      { option: 'redis' },
      ' must be redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. ',
      'Percent-encode / ? # and % in a password, or put it in FIELDCAST_REDIS_PASSWORD.',
    ]);
  }

  get options() {
    const { hostname, port, pathname, protocol } = this.#url;
    const host = hostname.replace(/^\[|\]$/g, '');
    const isName = !/^[\d.]+$|:/.test(host);
    return {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: this.#username || undefined,
      password: this.#password || undefined,
      tls: protocol === 'rediss:' ? { servername: isName ? host : undefined } : undefined,
    };
  }

  /** Without the user too, whose place people give to the password by mistake. */
  toString(): string {
    return `${this.#url.protocol}//${this.#url.host}${this.#url.pathname}`;
  }

  /** An error's message. A server may quote the command that it did not understand. */
  explain(error: unknown): string {
    const message = messageOf(error) || messageOf((error as AggregateError).errors?.[0]);
    return (this.#password ? message.replaceAll(this.#password, '***') : message).replace(/\.$/, '');
  }
}
