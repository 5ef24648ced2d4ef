// All that differs between Node and a browser. Node's modules are asked for at run time, so no bundler sees an import.
import { DunlinError, invalid } from '../errors/index.js';

type FileSystem = typeof import('node:fs');

export const inNode = (): boolean => globalThis.process?.versions?.node !== undefined;

export const isOnDisk = (url: URL): boolean => url.protocol === 'file:' && inNode();

/** Only for a URL that {@link isOnDisk}. */
export function fileSystem(): FileSystem {
  if (!process.getBuiltinModule) throw new DunlinError('UNSUPPORTED', 'Assets in files need Node 20.16 or later');
  return process.getBuiltinModule('fs');
}

const DRIVE: RegExp = /^[a-z]:[\\/]/i;
/** A scheme of one letter is a drive. */
const SCHEME: RegExp = /^[a-z][a-z\d+.-]+:/i;

export const isAbsolutePath = (path: string): boolean => DRIVE.test(path) || /^[\\/]/.test(path);

/** A path with either kind of slash as the path of a URL, in which `%`, `?` and `#` are ordinary letters. */
export function encodePath(path: string): string {
  return path.split(/[\\/]/).map(encodeURIComponent).join('/');
}

/** A `%` that starts no escape stays as it is, as in a browser. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function pathToUrl(path: string): URL {
  if (DRIVE.test(path)) return new URL(`file:///${path.slice(0, 2)}${encodePath(path.slice(2))}`);
  // On Windows, \\host\share names another machine.
  return new URL(`${path.startsWith('\\\\') ? 'file:' : 'file://'}${encodePath(path)}`);
}

/** A blank page, or a worker made from a blob, has no folder of its own. */
function pageUrl(): string {
  const { document, location } = globalThis;
  return [document?.baseURI, location?.href, location?.origin].find((url) => /^[\w+.-]+:\/\//.test(url)) ?? 'file:///';
}

/** A URL as it is. Other text is a file's path in Node, and is relative to the page in a browser. */
export function toUrl(place: string | URL, name: string): URL {
  try {
    if (place instanceof URL || SCHEME.test(place)) return new URL(place);
    if (!inNode()) return new URL(place, pageUrl());
    return pathToUrl(isAbsolutePath(place) ? place : `${process.cwd().replace(/[\\/]$/, '')}/${place}`);
  } catch {
    throw invalid(name, 'a path or a URL', place);
  }
}
