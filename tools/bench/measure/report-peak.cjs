// Preloaded into a measured process: at exit, writes its peak resident memory in KiB to descriptor 3.
const { existsSync, readFileSync, writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

// On Linux, maxRSS starts from what the parent held when it forked. VmHWM does not.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

// A forked child inherits the preload, and its descriptor 3 is its channel to the parent.
if (isMainThread && !process.send) process.on('exit', () => writeSync(3, String(peak())));
