import { invalid } from '../errors/index.js';
import { checkFunction } from '../input/checks.js';

/** What a loader may ask about the asset that it is loading. */
export interface LoadContext {
  /** The path of the asset, as its handle gives it. */
  readonly path: string;
  /**
   * The bytes of another file of the same source, relative to the asset's folder. The path is plain text, so decode a
   * URI first. When that file changes, the asset reloads.
   */
  read(path: string): Promise<Uint8Array>;
}

/** Turns a file's bytes into a value, or throws to refuse them. The bytes may be shared, so it must not change them. */
export interface AssetLoader<Value = unknown> {
  /** Without the first dot: `'glb'`, `'settings.json'`. The longest match wins, and case does not matter. */
  readonly extensions?: readonly string[];
  /** Runs again for each reload. */
  load(bytes: Uint8Array, context: LoadContext): Value | Promise<Value>;
}

export function checkLoader<Value>(loader: AssetLoader<Value>): AssetLoader<Value> {
  checkFunction(loader?.load, 'loader.load');
  return loader;
}

function decodeText(bytes: Uint8Array): string {
  const mark = bytes.length < 2 ? 0 : (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** The bytes themselves, uncopied. It serves every extension that no loader claims. */
export const bytesLoader: AssetLoader<Uint8Array> = { load: (bytes: Uint8Array): Uint8Array => bytes };

/** UTF-8, or UTF-16 with a byte order mark. It claims `.txt`. */
export const textLoader: AssetLoader<string> = { extensions: ['txt'], load: decodeText };

/** What `JSON.parse` makes of the text. It claims `.json`. */
export const jsonLoader: AssetLoader = {
  extensions: ['json'],
  load: (bytes: Uint8Array): unknown => JSON.parse(decodeText(bytes)),
};

export class LoaderRegistry {
  private readonly byExtension: Map<string, AssetLoader> = new Map();

  add(loader: AssetLoader): void {
    const { extensions } = checkLoader(loader);
    const isExtension = (text: unknown): boolean => typeof text === 'string' && /^\.?[^./\\][^/\\]*$/.test(text);
    if (!Array.isArray(extensions) || extensions.length === 0 || !extensions.every(isExtension)) {
      throw invalid('loader.extensions', "a list of extensions, such as ['glb']", extensions);
    }
    for (const extension of extensions) this.byExtension.set(extension.replace(/^\./, '').toLowerCase(), loader);
  }

  find(fileName: string): AssetLoader {
    const name = fileName.toLowerCase();
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const loader = this.byExtension.get(name.slice(dot + 1));
      if (loader) return loader;
    }
    return bytesLoader;
  }
}
