import { DunlinError, invalid } from '../errors/index.js';
import { quote } from './messages.js';
import { isAbsolutePath } from './platform.js';

export function checkPath(path: unknown, name: string): string {
  // A lone surrogate cannot be put in a URL.
  if (typeof path !== 'string' || path === '' || /[\0\p{Cs}]/u.test(path)) throw invalid(name, 'a path', path);
  return path;
}

export function splitPath(path: string): string[] {
  return path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
}

export function outsideRoot(path: string): DunlinError {
  return new DunlinError('INVALID_ARGUMENT', `The path ${quote(path)} leads out of its source's root`);
}

/** The segments of `path`, taken from `folder`, both below one root. Every asset's path passes through here. */
export function joinWithin(folder: readonly string[], path: string): string[] {
  if (isAbsolutePath(path) || path.includes('://')) throw outsideRoot(path);
  const segments = [...folder];
  for (const segment of splitPath(path)) {
    if (segment !== '..') segments.push(segment);
    else if (segments.pop() === undefined) throw outsideRoot(path);
  }
  return segments;
}
