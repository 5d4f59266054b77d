// Ends a spawned command when the test run that started it is gone.
if (require('node:worker_threads').isMainThread) {
  process.stdin.on('end', () => process.kill(process.pid, 'SIGKILL'));
  process.stdin.resume().unref();
}
