import type { BigIntStats } from 'node:fs';
import { outsideRoot } from '../paths.js';
import { encodePath, fileSystem } from '../platform.js';
import type { AssetContent, AssetSource } from './source.js';

/** The inode tells of a save by renaming, and the change time of a copy that keeps the modification time. */
const versionOf = ({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string => `${ino} ${size} ${mtimeNs} ${ctimeNs}`;

export async function fileVersion(url: URL): Promise<string> {
  return versionOf(await fileSystem().promises.stat(url, { bigint: true }));
}

export async function readFile(url: URL): Promise<AssetContent> {
  // The version comes first, so that a write during the read shows as a later change.
  const status = await fileSystem().promises.stat(url, { bigint: true });
  if (!status.isFile()) throw new Error('it is not a file');
  const { buffer, byteOffset, byteLength } = await fileSystem().promises.readFile(url);
  return { bytes: new Uint8Array(buffer, byteOffset, byteLength), version: versionOf(status) };
}

/** The files below the folder `root`. */
export function diskSource(root: URL): AssetSource {
  return {
    async read(path: string): Promise<AssetContent> {
      const url = new URL(encodePath(path), root);
      // A symbolic link is one more way to climb.
      const [folder, file] = await Promise.all([root, url].map((place) => fileSystem().promises.realpath(place)));
      const separator = process.platform === 'win32' ? '\\' : '/';
      if (!(file + separator).startsWith(folder.endsWith(separator) ? folder : folder + separator))
        throw outsideRoot(path);
      return readFile(url);
    },
    version: (path: string): Promise<string> => fileVersion(new URL(encodePath(path), root)),
  };
}
