import type { MessagePort } from 'node:worker_threads';

let closed: MessagePort | undefined;

/**
 * Gives a buffer's memory back at once, and leaves every view of it empty. Left to the collector, a few dozen
 * large buffers bring about a collection of the whole heap.
 */
export function freeMemory(buffer: ArrayBuffer): void {
  if (!closed) {
    closed = new (process.getBuiltinModule('node:worker_threads').MessageChannel)().port1;
    closed.close();
  }
  // What is transferred to a closed port is dropped.
  closed.postMessage(null, [buffer]);
}
