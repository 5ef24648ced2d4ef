// Finds the file that a path names.
import { DunlinError, invalid } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import { quote } from '../messages.js';
import { checkPath, joinWithin, outsideRoot } from '../paths.js';
import { decodePath, isAbsolutePath, isOnDisk, toUrl } from '../platform.js';
import { diskSource } from './disk.js';
import { type AssetFile, sourceFile, urlFile } from './file.js';
import type { AssetSource } from './source.js';
import { webSource } from './web.js';

const URL_SCHEMES: string[] = ['file', 'http', 'https'];
const PREFIX: RegExp = /^([a-z][a-z\d+.-]+):\/\//i;

function toFolder(place: string | URL, name: string): URL {
  const url = toUrl(place instanceof URL ? place : checkPath(place, name), name);
  if (!url.pathname.startsWith('/')) throw invalid(name, 'a folder', url.href);
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

const folderSource = (root: URL): AssetSource => (isOnDisk(root) ? diskSource(root) : webSource(root));

export class SourceRegistry {
  private readonly root: URL;
  private readonly rootSource: AssetSource;
  private readonly named: Map<string, AssetSource> = new Map();

  constructor(root: string | URL) {
    this.root = toFolder(root, 'root');
    this.rootSource = folderSource(this.root);
  }

  add(name: string, source: string | URL | AssetSource): void {
    if (typeof name !== 'string' || !/^[a-z][a-z\d+.-]+$/.test(name)) {
      throw invalid('name', 'a lower-case word of two letters or more', name);
    }
    if (URL_SCHEMES.includes(name) || this.named.has(name)) throw invalid('name', 'one that no source has yet', name);
    if (typeof source === 'string' || source instanceof URL) {
      this.named.set(name, folderSource(toFolder(source, 'source')));
    } else {
      checkFunction(source?.read, 'source.read');
      if (source.version !== undefined) checkFunction(source.version, 'source.version');
      this.named.set(name, source);
    }
  }

  find(place: string | URL): AssetFile {
    const path = checkPath(place instanceof URL ? place.href : place, 'path');
    const scheme = PREFIX.exec(path)?.[1].toLowerCase();
    if (scheme === 'http' || scheme === 'https') return urlFile(toUrl(path, 'path'));
    if (scheme === undefined || scheme === 'file') {
      const inner = scheme || isAbsolutePath(path) ? this.belowRoot(path) : path;
      return sourceFile('', this.rootSource, joinWithin([], inner));
    }
    const source = this.named.get(scheme);
    if (!source) throw new DunlinError('NOT_FOUND', `Cannot read ${quote(path)}: there is no source named ${scheme}`);
    return sourceFile(`${scheme}://`, source, joinWithin([], path.slice(`${scheme}://`.length)));
  }

  /** An absolute path is just another way to name a file below the root. */
  private belowRoot(path: string): string {
    const [file, root] = [toUrl(path, 'path'), this.root].map(
      (url) => url.protocol + url.host + decodePath(url.pathname),
    );
    if (!file.startsWith(root)) throw outsideRoot(path);
    return file.slice(root.length);
  }
}
