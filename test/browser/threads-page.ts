// Runs in the browser, for threads.test.ts.
import { buildScene } from '../../bench/dunlin/3d.js';
import { pile } from '../../bench/scenes/heaps.js';

const MOST_STEPS = 2000;
const WORKSPACE_WORDS = 4096;

/** A worker's workspace, which no other thread writes to. Its place is in the message that starts the worker. */
let workspace = () => '';
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (setup) {
  workspace = () => new Int32Array(setup.memory.buffer, setup.workspaceStart, WORKSPACE_WORDS).join();
  postMessage.call(this, setup);
};

/** Steps a pile on two threads until the worker has taken part in `wanted` steps, and the same pile on one. */
export async function compare(wanted) {
  const [alone, shared] = [1, 2].map((threads) => buildScene(pile(3, 600, 10), { threads }).world);
  let helped = 0;
  for (let step = 0; step < 60 || (helped < wanted && step < MOST_STEPS); step++) {
    // A worker starts only once the page has let go of its thread.
    await new Promise((resolve) => setTimeout(resolve));
    const before = workspace();
    shared.step();
    if (workspace() !== before) helped++;
    alone.step();
  }
  const [first, second] = [alone, shared].map((world) => [world.hash(), ...world.readPoses(world.bodies())]);
  globalThis.disposeWorld = () => shared.dispose();
  return { isolated: crossOriginIsolated, threads: shared.threads(), helped, first, second };
}
