import type { Kernel } from '../kernel/kernel.js';
import { NODE_WORKER, WEB_WORKER, type WorkerSetup } from './worker.js';

type NodeThreads = typeof import('node:worker_threads');

/** This way of reaching a built-in module is synchronous, and bundlers leave it alone. */
function nodeThreads(): NodeThreads | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process?.getBuiltinModule?.('node:worker_threads');
}

function findObstacle(): string | null {
  if (nodeThreads()) return null;
  if (typeof Worker === 'undefined') return 'this runtime has no workers; Node needs version 20.16 or later';
  if (typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false) return null;
  return 'the page is not cross-origin isolated; serve it with Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp';
}

/** The workers of a world that has been dropped would otherwise sleep on its memory for ever. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry(dismiss);

/** `bell` is the word that workers sleep on. A negative number there tells them to leave. */
function dismiss(bell: Int32Array): void {
  Atomics.store(bell, 0, -1);
  Atomics.notify(bell, 0);
}

/** The threads that share a world's steps. The stepping thread can finish alone, so it never waits for them to start. */
export class Crew {
  count: number;
  /** Why there are fewer threads than were asked for. */
  reason: string | null;
  private bell: Int32Array | null = null;

  constructor(wanted: number) {
    this.reason = null;
    this.count = wanted;
    const obstacle = wanted > 1 ? findObstacle() : null;
    if (obstacle) this.giveUp(obstacle);
  }

  /** The kernel must have a shared memory. */
  start(kernel: Kernel): void {
    const { module, memory, calls } = kernel;
    this.bell = new Int32Array(memory.buffer, calls.setThreads(this.count), 1);
    abandoned.register(this, this.bell);
    try {
      for (let threadIndex = 1; threadIndex < this.count; threadIndex++) {
        spawn({ module, memory, threadIndex, workspaceStart: calls.newWorkspace() }, new WeakRef(this));
      }
    } catch (error) {
      this.giveUp(`a worker could not start: ${(error as Error).message}`);
    }
  }

  stop(): void {
    if (this.bell) dismiss(this.bell);
  }

  giveUp(reason: string): void {
    if (this.reason !== null) return;
    this.count = 1;
    this.reason = reason;
    this.stop();
    console.warn(`Dunlin runs on one thread: ${reason}.`);
  }
}

/** A worker must not keep its crew, and so its world, alive. */
function spawn(setup: WorkerSetup, crew: WeakRef<Crew>): void {
  const onError = ({ message }: { message?: string }): void =>
    crew.deref()?.giveUp(`a worker failed: ${message ?? 'it may be blocked by a Content-Security-Policy'}`);
  const threads = nodeThreads();
  if (threads) {
    new threads.Worker(NODE_WORKER, { eval: true, workerData: setup, execArgv: [] }).on('error', onError).unref();
    return;
  }
  const url = URL.createObjectURL(new Blob([WEB_WORKER], { type: 'text/javascript' }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  worker.onerror = onError;
  worker.postMessage(setup);
}
