// One file under one loader: its value, and the files that the value came from.
import type { DunlinError } from '../errors/index.js';
import type { AssetHandle } from './handle.js';
import { Listeners } from './listeners.js';
import type { AssetLoader } from './loaders.js';
import { assetError } from './messages.js';
import { checkPath } from './paths.js';
import type { AssetFile } from './sources/file.js';

/** A file that a load has read, or tried to. */
export interface Dependency {
  file: AssetFile;
  /** The version that the last load met; nothing if the file was missing. */
  version?: string;
  /** The version at the watcher's last look. */
  seen?: string;
}

export class Asset<Value = unknown> implements AssetHandle<Value> {
  readonly path: string;
  value!: Value;
  revision: number = 0;
  error: DunlinError | null = null;
  /** Settles when the first load does. */
  readonly ready: Promise<void>;
  dependencies: Map<string, Dependency> = new Map();
  private readonly file: AssetFile;
  private readonly loader: AssetLoader<Value>;
  private readonly listeners: Listeners<Value> = new Listeners();
  private readonly report: (error: DunlinError) => void;
  /** Loads take turns, so that a slow one cannot overwrite a later one. */
  private queue: Promise<unknown> = Promise.resolve();
  private waiting: number = 0;

  constructor(file: AssetFile, loader: AssetLoader<Value>, report: (error: DunlinError) => void) {
    this.path = file.path;
    this.file = file;
    this.loader = loader;
    this.report = report;
    this.ready = this.enqueue(() => this.load(false));
  }

  onChange(listener: (value: Value) => void): () => void {
    return this.listeners.add(listener);
  }

  isLoading(): boolean {
    return this.waiting > 0;
  }

  /** Rejects if the load fails, and then keeps the old value. `afterLook` says that the watcher has just seen each file. */
  reload(afterLook: boolean): Promise<void> {
    return this.enqueue(async () => {
      await this.load(afterLook);
      this.revision++;
      this.listeners.emit(this.value, (cause) => this.report(assetError('apply', this.path, 'INVALID_DATA', cause)));
    });
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    this.waiting++;
    const done = this.queue.then(work).finally(() => this.waiting--);
    this.queue = done.catch(() => {});
    return done;
  }

  /** A failed load has dependencies too: they are the files whose change might mend it. */
  private async load(afterLook: boolean): Promise<void> {
    const before = this.dependencies;
    this.dependencies = new Map();
    const read = (file: AssetFile): Promise<Uint8Array> => {
      const known = before.get(file.path);
      return this.read(known?.file ?? file, afterLook ? known : undefined);
    };
    const context = {
      path: this.path,
      read: async (path: string): Promise<Uint8Array> => read(this.file.sibling(checkPath(path, 'path'))),
    };
    try {
      const bytes = await read(this.file);
      try {
        this.value = await this.loader.load(bytes, context);
      } catch (cause) {
        throw assetError('load', this.path, 'INVALID_DATA', cause);
      }
      this.error = null;
    } catch (error) {
      this.error = error as DunlinError;
      throw error;
    }
  }

  /** The watcher's own look stands if there is one, or a file that cannot be read would be tried for ever. */
  private async read(file: AssetFile, look: Dependency | undefined): Promise<Uint8Array> {
    const dependency: Dependency = { file, version: look?.seen, seen: look?.seen };
    if (!this.dependencies.has(file.path)) this.dependencies.set(file.path, dependency);
    try {
      const { bytes, version } = await file.read();
      if (!look) dependency.version = dependency.seen = version;
      return bytes;
    } catch (cause) {
      throw assetError('read', file.path, 'NOT_FOUND', cause);
    }
  }
}
