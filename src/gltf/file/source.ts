import { inNode, isOnDisk } from '../../assets/platform.js';
import { isStandInPage } from '../../assets/sources/web.js';
import { DunlinError, describe, invalid } from '../../errors/index.js';
import { Budget, checkLimit, FILE_BYTES } from '../limits.js';
import { readBeside, readFromDisk } from './disk.js';
import { foldName, type ReadFile } from './uri.js';

/**
 * A .gltf or .glb file: its bytes, a `Blob` or `File`, a set of dropped files that holds it and its buffers, or where
 * to find it. A string is a whole URL, or else a path in Node and an address relative to the page in a browser.
 */
export type GltfSource = string | URL | Uint8Array | ArrayBuffer | Blob | Iterable<File>;

/** Any source, reduced to a name for messages and a way to read. */
export interface Origin {
  readonly name: string;
  readScene(): Promise<Uint8Array | undefined> | Uint8Array;
  readonly readFile: ReadFile;
}

/** What messages call a file that came without a name. */
const UNNAMED = 'glTF';
const WHOLE_URL = /^((https?|file):\/\/|(data|blob):)/i;

async function readBlob(blob: Blob): Promise<Uint8Array> {
  checkLimit(blob.size, FILE_BYTES);
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    throw new DunlinError('NOT_FOUND', `cannot be read (${(cause as Error).message})`, { cause });
  }
}

async function download(url: URL): Promise<Uint8Array | undefined> {
  try {
    const response = await fetch(url);
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`status ${response.status}`);
    const budget = new Budget(FILE_BYTES);
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(piece, stream): void {
        budget.spend(piece.length);
        stream.enqueue(piece);
      },
    });
    const bytes = new Uint8Array(await new Response(response.body?.pipeThrough(counter)).arrayBuffer());
    return isStandInPage(url, response, bytes) ? undefined : bytes;
  } catch (cause) {
    if (cause instanceof DunlinError) throw cause;
    throw new DunlinError('NOT_FOUND', `cannot be fetched (${(cause as Error).message})`, { cause });
  }
}

function onDisk(place: string | URL): Origin {
  return { name: String(place), readScene: () => readFromDisk(place), readFile: (path) => readBeside(place, path) };
}

function atAddress(address: string | URL): Origin {
  let url: URL;
  try {
    url = new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    throw invalid('source', 'a valid address', address);
  }
  if (isOnDisk(url)) return onDisk(url);
  const escaped = (path: string): string => path.replace(/[%?#]/g, encodeURIComponent);
  return {
    name: url.protocol === 'data:' ? UNNAMED : String(address),
    readScene: () => download(url),
    // A data: or blob: URL has no folder.
    readFile: (path) => (url.pathname.startsWith('/') ? download(new URL(`./${escaped(path)}`, url)) : undefined),
  };
}

function amongFiles(files: readonly File[]): Origin {
  const scenes = files.filter((file) => /\.(gltf|glb)$/i.test(file.name));
  if (scenes.length !== 1) {
    const names = (scenes.length > 1 ? scenes : files).map((file) => file.name);
    throw invalid('source', 'a set of files with exactly one .gltf or .glb', names);
  }
  const [scene] = scenes;
  const readFile = (path: string): Promise<Uint8Array> | undefined => {
    // Dropped files have lost their folders, unless a whole folder was picked.
    const name = path.slice(path.lastIndexOf('/') + 1);
    let matches = files.filter((file) => file.name === name);
    if (matches.length === 0) matches = files.filter((file) => foldName(file.name) === foldName(name));
    if (matches.length < 2) return matches[0] && readBlob(matches[0]);
    const whole = (scene.webkitRelativePath ?? '').slice(0, -scene.name.length) + path.replace(/^\.\//, '');
    const match = matches.find((file) => foldName(file.webkitRelativePath ?? '') === foldName(whole));
    if (!match) throw new DunlinError('NOT_FOUND', `${matches.length} of the files are called ${describe(name)}`);
    return readBlob(match);
  };
  return { name: scene.name, readScene: () => readBlob(scene), readFile };
}

export function originOf(source: GltfSource): Origin {
  const alone = { name: UNNAMED, readFile: (): undefined => undefined };
  if (typeof source === 'string' && inNode() && !WHOLE_URL.test(source)) return onDisk(source);
  if (typeof source === 'string' || source instanceof URL) return atAddress(source);
  if (source instanceof ArrayBuffer) return originOf(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) {
    return { ...alone, readScene: () => new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  }
  if (source instanceof Blob) {
    return { ...alone, name: (source as File).name ?? alone.name, readScene: () => readBlob(source) };
  }
  const files = typeof source?.[Symbol.iterator] === 'function' ? [...source] : undefined;
  if (files?.every((file) => file instanceof Blob && typeof file.name === 'string')) return amongFiles(files);
  throw invalid('source', 'a path, a URL, bytes, a Blob or a set of files', source);
}
