import type * as FileSystem from 'node:fs/promises';
import type * as Path from 'node:path';
import type * as Url from 'node:url';
import { DunlinError } from '../../errors/index.js';
import { checkLimit, FILE_BYTES } from '../limits.js';
import { importInNode } from './node.js';
import { foldName } from './uri.js';

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

/** The bytes of a file, or `undefined` if there is none. Devices and pipes are refused, as they may never end. */
export async function readFromDisk(path: string | URL): Promise<Uint8Array | undefined> {
  const files = await importInNode<typeof FileSystem>('node:fs/promises');
  try {
    const status = await files.stat(path);
    if (!status.isFile())
      throw new DunlinError('NOT_FOUND', status.isDirectory() ? 'a folder, not a file' : 'not a file');
    checkLimit(status.size, FILE_BYTES);
    return await files.readFile(path);
  } catch (error) {
    if (error instanceof DunlinError) throw error;
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    if (ABSENT.includes(code)) return undefined;
    const reason = code === 'EACCES' ? 'permission denied' : code;
    throw new DunlinError('NOT_FOUND', `cannot be read (${reason})`, { cause: error });
  }
}

/** Reads `path` from the folder of `scene`. A name that no file has exactly matches the one file that folds to it. */
export async function readBeside(scene: string | URL, path: string): Promise<Uint8Array | undefined> {
  const files = await importInNode<typeof FileSystem>('node:fs/promises');
  const { dirname, join } = await importInNode<typeof Path>('node:path');
  const { fileURLToPath } = await importInNode<typeof Url>('node:url');
  let place = dirname(typeof scene === 'string' ? scene : fileURLToPath(scene));
  const exact = await readFromDisk(join(place, path));
  if (exact) return exact;
  for (const name of path.split('/')) {
    const names = await files.readdir(place).catch((): string[] => []);
    const matches = names.filter((other) => foldName(other) === foldName(name));
    place = join(place, matches.length === 1 ? matches[0] : name);
  }
  return readFromDisk(place);
}
