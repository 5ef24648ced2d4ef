// Where a module lies in its package.
import { checkPath, splitPath } from '../paths.js';
import { decodePath, fileSystem, isOnDisk, toUrl } from '../platform.js';

/** What the bundler plug-in puts in place of `import.meta.url`, which means nothing once a module is bundled. */
export interface ModulePlace {
  /** Absent if no package.json is above the module; `folders` then starts at the top of the URL. */
  packageName?: string;
  /** The folders from the package down to the module. */
  folders: string[];
  /** The file that the call embeds. */
  base64?: string;
}

export function moduleUrl(module: string | URL): URL {
  return toUrl(module instanceof URL ? module : checkPath(module, 'moduleUrl'), 'moduleUrl');
}

function readManifest(url: URL): { name?: unknown } | undefined {
  const files = isOnDisk(url) ? fileSystem() : undefined;
  try {
    // The decoder drops a byte order mark, which Node and npm allow here.
    return files && JSON.parse(new TextDecoder().decode(files.readFileSync(url)));
  } catch {
    return undefined;
  }
}

/** A package.json with no name often only marks the module type of a folder, so it counts only if none has a name. */
export function findPlace(url: URL): ModulePlace {
  const folders = splitPath(decodePath(new URL('.', url).pathname));
  let nameless: ModulePlace | undefined;
  for (let depth = folders.length; depth >= 0; depth--) {
    const manifest = readManifest(new URL(`${'../'.repeat(folders.length - depth)}package.json`, url));
    if (!manifest) continue;
    const { name } = manifest;
    if (typeof name === 'string' && name !== '') return { packageName: name, folders: folders.slice(depth) };
    nameless ??= { packageName: folders[depth - 1], folders: folders.slice(depth) };
  }
  return nameless ?? { folders };
}
