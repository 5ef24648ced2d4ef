import { invalid } from '../../errors/index.js';
import { bytesOf } from '../bytes.js';
import { encodePath, isOnDisk } from '../platform.js';
import { AssetServer } from '../server.js';
import { fileVersion, readFile } from '../sources/disk.js';
import { type Content, urlFile } from '../sources/file.js';
import type { AssetContent } from '../sources/source.js';
import { moduleUrl } from './module.js';
import { embeddedPath, isPlace } from './path.js';

/** An inlined file is decoded once, however many servers embed it. */
const decoded: Map<string, Uint8Array> = new Map();

function decode(base64: string): Uint8Array {
  const bytes = decoded.get(base64) ?? bytesOf(atob(base64));
  decoded.set(base64, bytes);
  return bytes;
}

function beside(module: string | URL, file: string): Content {
  const url = new URL(encodePath(file), moduleUrl(module));
  if (!isOnDisk(url)) return urlFile(url);
  return { read: (): Promise<AssetContent> => readFile(url), version: (): Promise<string> => fileVersion(url) };
}

/**
 * Registers a file that lies relative to a module, and gives its {@link embeddedPath}. Pass `import.meta.url`.
 * `dunlin/assets/plugin` puts the bytes in the bundle; without it they are read from beside the module.
 */
export function embeddedAsset(assets: AssetServer, module: string | URL, file: string, root?: string): string {
  if (!(assets instanceof AssetServer)) throw invalid('assets', 'an AssetServer', assets);
  const path = embeddedPath(module, file, root);
  assets.embedContent(path, isPlace(module) ? decode(module.base64 ?? '') : beside(module, file));
  return path;
}
