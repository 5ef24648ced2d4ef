import { invalid } from '../../errors/index.js';
import { joinWithin } from '../paths.js';
import { decodePath, encodePath } from '../platform.js';
import type { AssetContent, AssetSource } from './source.js';
import { WebFile } from './web.js';

/** Where some bytes are. */
export interface Content {
  read(): Promise<AssetContent>;
  version(): Promise<string | undefined>;
}

/** A file with a place among others. */
export interface AssetFile extends Content {
  /** The same for every spelling of the file's path. */
  path: string;
  name: string;
  /** A file of the same source, relative to this one's folder. */
  sibling(path: string): AssetFile;
}

export function sourceFile(prefix: string, source: AssetSource, segments: string[]): AssetFile {
  const inner = segments.join('/');
  return {
    path: prefix + inner,
    name: segments.at(-1) ?? '',
    async read(): Promise<AssetContent> {
      const content = await source.read(inner);
      if (!(content?.bytes instanceof Uint8Array)) throw invalid('the result of source.read', '{ bytes }', content);
      // A version that cannot be asked for again would look like a change.
      return source.version ? content : { bytes: content.bytes };
    },
    version: async (): Promise<string | undefined> => source.version?.(inner),
    sibling: (path: string): AssetFile => sourceFile(prefix, source, joinWithin(segments.slice(0, -1), path)),
  };
}

/** A whole URL, fetched exactly as given. Its source is its origin. */
export function urlFile(url: URL): AssetFile {
  const segments = url.pathname.split('/').slice(1);
  const file = new WebFile(url);
  return {
    path: url.href,
    name: decodePath(segments[segments.length - 1]),
    read: (): Promise<AssetContent> => file.read(),
    version: (): Promise<string | undefined> => file.version(),
    sibling(path: string): AssetFile {
      joinWithin(segments.slice(0, -1), path);
      return urlFile(new URL(encodePath(path), url));
    },
  };
}
