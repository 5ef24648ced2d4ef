import { encodePath } from '../platform.js';
import type { AssetContent, AssetSource } from './source.js';

/** A server that has hung must not hold up the watching of every other file. */
const VERSION_TIMEOUT_MILLISECONDS: number = 5000;

function headerVersion({ headers }: Response): string | undefined {
  // A server marks the tag as weak when it compresses, which it does for GET and may not for HEAD.
  return headers.get('etag')?.replace(/^W\//, '') ?? headers.get('last-modified') ?? undefined;
}

/** FNV-1a, for servers that give no version. */
function contentVersion(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
  return `${bytes.length} ${hash}`;
}

/**
 * Whether a server has sent its front page in place of a file that it lacks, as Vite and the hosts of single-page apps
 * do, with status 200. The type alone is no proof, since careless servers call everything HTML.
 */
export function isStandInPage(url: URL, { headers }: Response, bytes: Uint8Array): boolean {
  const namesFile = /\.\w+$/.test(url.pathname) && !/\.(\w?html?|php|aspx?|jsp|cgi)$/i.test(url.pathname);
  if (!namesFile || !/^text\/html/i.test(headers.get('content-type') ?? '')) return false;
  return /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 256)));
}

/** One file on a server. */
export class WebFile {
  private readonly url: URL;
  /** The first read may come from the browser's cache; a later one is there to see a change. */
  private cache: RequestCache = 'default';

  constructor(url: URL) {
    this.url = url;
  }

  async read(signal?: AbortSignal): Promise<AssetContent> {
    const { cache } = this;
    this.cache = 'no-cache';
    const response = await fetch(this.url, { cache, signal });
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    if (isStandInPage(this.url, response, bytes)) throw new Error('the server answered with a web page in its place');
    return { bytes, version: headerVersion(response) ?? contentVersion(bytes) };
  }

  async version(): Promise<string | undefined> {
    const signal = AbortSignal.timeout(VERSION_TIMEOUT_MILLISECONDS);
    const response = await fetch(this.url, { method: 'HEAD', cache: 'no-store', signal });
    return (response.ok ? headerVersion(response) : undefined) ?? (await this.read(signal)).version;
  }
}

/** The files below the folder `root`. */
export function webSource(root: URL): AssetSource {
  const files = new Map<string, WebFile>();
  const fileAt = (path: string): WebFile => {
    const file = files.get(path) ?? new WebFile(new URL(encodePath(path), root));
    files.set(path, file);
    return file;
  };
  return {
    read: (path: string): Promise<AssetContent> => fileAt(path).read(),
    version: (path: string): Promise<string | undefined> => fileAt(path).version(),
  };
}
