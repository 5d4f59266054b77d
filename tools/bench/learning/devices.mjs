// A service's JSON, with nested records and lists, flattened for a warehouse. Records arrive newest first.
import { clockIn, DAY } from './chance.mjs';

export default {
  name: 'Devices: nested JSON with lists, a key of two fields',
  inputFormat: 'ndjson',
  key: ['site', 'seq'],
  noise: ['latency', 'shard'],
  isReversed: true,
  record: (random, at) => ({
    site: ['north', 'south', 'east', 'west', 'dock'][at % 5],
    seq: Math.floor(at / 5) + 1,
    device: {
      model: random.pick(['TX-100', 'TX-220', 'RQ-7', 'RQ-19']),
      firmware: `${random.int(1, 4)}.${random.int(0, 12)}.${random.int(0, 30)}`,
      serial: random.hex(10),
    },
    owner:
      random.next() < 0.2 ? null : { name: `${random.first()} ${random.last()}`, vip: random.next() < 0.3 },
    seen: `${random.instant(2024, 2024).toISOString().slice(0, 19)}Z`,
    installed: random.instant(2018, 2023).toISOString().slice(0, 10),
    labels: Array.from({ length: random.int(0, 3) }, () =>
      random.pick(['roof', 'spare', 'leased', 'beta', 'outdoor']),
    ),
    readings: Array.from({ length: random.int(1, 4) }, () => ({ watts: random.int(0, 900) })),
    battery: random.int(0, 1000) / 1000,
    miles: random.int(0, 50_000) / 10,
    errors: random.next() < 0.15 ? null : random.int(0, 40),
  }),
  convert(event, random) {
    const { device, owner, labels, readings } = event;
    const seen = new Date(event.seen);
    const berlin = clockIn('Europe/Berlin', seen);
    const warranty = new Date(event.installed);
    warranty.setUTCDate(warranty.getUTCDate() + 730);
    return {
      site: event.site.toUpperCase(),
      seq: event.seq,
      line: device.model.replace(/-.*/, ''),
      major: device.firmware.split('.')[0],
      version: `v${device.firmware.slice(0, device.firmware.lastIndexOf('.'))}`,
      tag: `${device.model.replace('-', '')}:${device.serial.slice(-4).toUpperCase()}`,
      owner: owner ? owner.name : 'n/a',
      tier: owner?.vip ? 'gold' : 'basic',
      day: berlin.toISOString().slice(0, 10),
      seenMs: seen.getTime(),
      age: Math.floor((seen - Date.parse(event.installed)) / DAY),
      warranty: warranty.toISOString().slice(0, 10).split('-').reverse().join('/'),
      labels: labels.join('|'),
      firstLabel: labels[0] ?? '',
      samples: readings.length,
      lastWatts: readings.at(-1).watts,
      totalWatts: readings.reduce((sum, { watts }) => sum + watts, 0),
      charge: Math.floor(event.battery * 100),
      state: event.battery < 0.2 ? 'LOW' : 'OK',
      km: (event.miles * 1.609344).toFixed(2),
      errors: event.errors ?? 0,
      latency: random.int(1, 400),
      shard: random.int(0, 3),
    };
  },
};
