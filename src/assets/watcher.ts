// Hot reload asks each file for its version rather than listening to the system. That treats a write, a save by
// renaming, a replaced folder, a network drive and a web server alike, and misses nothing between a load and a watch.
import type { DunlinError } from '../errors/index.js';
import type { Asset, Dependency } from './asset.js';

/** Looks at a file again, and tells whether it is as it was at the last look. */
async function isStill(dependency: Dependency): Promise<boolean> {
  const { seen, file } = dependency;
  dependency.seen = await file.version().catch(() => undefined);
  return dependency.seen === seen;
}

/** Calls `look` until stopped, with `interval` milliseconds between the end of one call and the next. */
function repeat(interval: number, look: (isStopped: () => boolean) => Promise<unknown>): () => void {
  let stopped = false;
  const tick = async (): Promise<void> => {
    await look(() => stopped);
    if (!stopped) timer = setTimeout(tick, interval);
  };
  let timer = setTimeout(tick, interval);
  return (): void => {
    stopped = true;
    clearTimeout(timer);
  };
}

export class Watcher {
  private readonly assets: () => Asset[];
  private readonly report: (error: DunlinError) => void;
  /** The interval that each caller of `start` asked for. One timer serves them all. */
  private readonly requests: Set<{ interval: number }> = new Set();
  private stopTimer?: () => void;

  constructor(assets: () => Asset[], report: (error: DunlinError) => void) {
    this.assets = assets;
    this.report = report;
  }

  start(interval: number): () => void {
    const request = { interval };
    this.requests.add(request);
    this.restart();
    return (): void => {
      if (this.requests.delete(request)) this.restart();
    };
  }

  private restart(): void {
    this.stopTimer?.();
    if (this.requests.size === 0) return;
    const interval = Math.min(...[...this.requests].map((request) => request.interval));
    this.stopTimer = repeat(interval, (isStopped) =>
      Promise.all(this.assets().map((asset) => this.look(asset, isStopped))),
    );
  }

  /** A change counts once all the asset's files have held still for an interval, so that none is half written. */
  private async look(asset: Asset, isStopped: () => boolean): Promise<void> {
    if (asset.isLoading()) return;
    const { dependencies } = asset;
    const files = [...dependencies.values()];
    const still = await Promise.all(files.map(isStill));
    if (isStopped() || asset.dependencies !== dependencies || still.includes(false)) return;
    if (files.some(({ seen, version }) => seen !== version)) asset.reload(true).catch(this.report);
  }
}
