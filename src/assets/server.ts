import { DunlinError, invalid } from '../errors/index.js';
import { checkOptions, checkRange } from '../input/checks.js';
import { Asset } from './asset.js';
import { EmbeddedSource } from './embedded/source.js';
import type { AssetHandle } from './handle.js';
import { Listeners } from './listeners.js';
import { type AssetLoader, checkLoader, jsonLoader, LoaderRegistry, textLoader } from './loaders.js';
import { quote } from './messages.js';
import type { Content } from './sources/file.js';
import { SourceRegistry } from './sources/registry.js';
import type { AssetSource } from './sources/source.js';
import { Watcher } from './watcher.js';

/** The options of `new AssetServer`. */
export interface AssetServerOptions {
  /** The folder or URL of paths that name no source. By default the working directory, or the page's folder. */
  readonly root?: string | URL;
}

/** The options of {@link AssetServer.watch}. */
export interface WatchOptions {
  /** Seconds between looks at the files, 0.2 by default. A change is loaded after one or two of them. */
  readonly interval?: number;
}

const EMBEDDED: string = 'embedded://';

/** Loads assets by path, shares them, and reloads those that change. */
export class AssetServer {
  private readonly sources: SourceRegistry;
  private readonly embedded: EmbeddedSource = new EmbeddedSource();
  private readonly loaders: LoaderRegistry = new LoaderRegistry();
  private readonly assets: Map<string, Map<AssetLoader, Asset>> = new Map();
  private readonly errorListeners: Listeners<DunlinError> = new Listeners();
  private readonly watcher: Watcher;

  constructor(options: AssetServerOptions = {}) {
    const { root = '.' } = checkOptions(options, 'options', ['root']);
    this.sources = new SourceRegistry(root);
    this.sources.add('embedded', this.embedded);
    this.loaders.add(textLoader);
    this.loaders.add(jsonLoader);
    const everyAsset = (): Asset[] => [...this.assets.values()].flatMap((byLoader) => [...byLoader.values()]);
    this.watcher = new Watcher(everyAsset, (error) => this.report(error));
  }

  /** Serves `name://…` from a folder, from a URL, or from a source of your own. */
  addSource(name: string, source: string | URL | AssetSource): this {
    this.sources.add(name, source);
    return this;
  }

  /** Later loads of the loader's extensions use it, in place of any earlier loader. */
  addLoader(loader: AssetLoader): this {
    this.loaders.add(loader);
    return this;
  }

  /** Puts `bytes`, uncopied, at `embedded://path`, and returns that. */
  embed(path: string, bytes: Uint8Array): string {
    if (!(bytes instanceof Uint8Array)) throw invalid('bytes', 'a Uint8Array', bytes);
    return this.embedContent(path, bytes);
  }

  /** Loads a file, or gives the handle that it has already. Without a `loader`, the extension chooses one. */
  async load<Value = unknown>(path: string | URL, loader?: AssetLoader<Value>): Promise<AssetHandle<Value>> {
    const file = this.sources.find(path);
    const chosen = loader === undefined ? this.loaders.find(file.name) : checkLoader(loader);
    const byLoader = this.assets.get(file.path) ?? new Map<AssetLoader, Asset>();
    const asset = byLoader.get(chosen) ?? new Asset(file, chosen, (error) => this.report(error));
    this.assets.set(file.path, byLoader.set(chosen, asset));
    try {
      await asset.ready;
    } catch (error) {
      // Forgotten, so that the next load tries again.
      if (byLoader.get(chosen) === asset) byLoader.delete(chosen);
      if (this.assets.get(file.path)?.size === 0) this.assets.delete(file.path);
      throw error;
    }
    return asset as AssetHandle<Value>;
  }

  /** Loads a file again into its handles. If that fails, the promise rejects and they keep their values. */
  async reload(path: string | URL): Promise<void> {
    const file = this.sources.find(path);
    const byLoader = this.assets.get(file.path);
    if (!byLoader) throw new DunlinError('NOT_FOUND', `Cannot reload ${quote(file.path)}: it is not loaded`);
    await Promise.all([...byLoader.values()].map((asset) => asset.reload(false)));
  }

  /** Forgets a file, and tells whether it was loaded. Its handles keep their values and no longer reload. */
  unload(path: string | URL): boolean {
    return this.assets.delete(this.sources.find(path).path);
  }

  /** Reloads changed files into their handles, and keeps Node running, until the returned function is called. */
  watch(options: WatchOptions = {}): () => void {
    const { interval = 0.2 } = checkOptions(options, 'options', ['interval']);
    return this.watcher.start(1000 * checkRange(interval, 'interval', 0.001, 3600));
  }

  /**
   * Hears of each failure that has no caller to go to: a hot reload, or an `onChange` listener that throws. With no
   * listener they go to the console. Returns a function that unsubscribes.
   */
  onError(listener: (error: DunlinError) => void): () => void {
    return this.errorListeners.add(listener);
  }

  /** @internal */
  embedContent(path: string, content: Content | Uint8Array): string {
    const named = typeof path === 'string' && !path.startsWith(EMBEDDED) ? EMBEDDED + path : path;
    const file = this.sources.find(named);
    if (file.name === '' || !file.path.startsWith(EMBEDDED)) throw invalid('path', 'the path of a file', path);
    this.embedded.set(file.path.slice(EMBEDDED.length), content);
    return file.path;
  }

  private report(error: DunlinError): void {
    if (!this.errorListeners.emit(error, console.error)) console.error(error.message);
  }
}
