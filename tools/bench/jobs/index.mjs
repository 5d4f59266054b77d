/*
 * The file jobs. Each has a `title`, a count of `rows`, a `model()`, the `lines(count)` of its input, and the same
 * work for the peers: `duckdb()` gives SQL, and `polars(pl)` does it, where Polars can. All run in the job's folder.
 * A batch has `pairs()`, each with a model and lines of its own.
 */
import { batch, wide } from './columns.mjs';
import { eventsArray, eventsNdjson } from './events.mjs';
import { ledger } from './ledger.mjs';
import { ordersCsv, ordersNdjson } from './orders.mjs';
import { people, peopleGzipped, peopleWithRejects } from './people.mjs';
import { trips, tripsInZone } from './trips.mjs';

const DEFAULTS = { input: 'in.csv', output: 'out.csv', from: 'Source', to: 'Target', flags: [] };

export const JOBS = Object.fromEntries(
  Object.entries({
    ordersCsv,
    ordersNdjson,
    trips,
    tripsInZone,
    people,
    peopleGzipped,
    peopleWithRejects,
    ledger,
    eventsNdjson,
    eventsArray,
    wide,
    batch,
  }).map(([name, job]) => [name, { ...DEFAULTS, ...job }]),
);
