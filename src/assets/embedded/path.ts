import { invalid } from '../../errors/index.js';
import { checkPath, joinWithin, splitPath } from '../paths.js';
import { findPlace, type ModulePlace, moduleUrl } from './module.js';

const DEFAULT_ROOT: string = 'src';
/** For a page that is served from the top of a site, where no folder names the package. */
const DEFAULT_PACKAGE: string = 'app';

export function isPlace(module: unknown): module is ModulePlace {
  return Array.isArray((module as ModulePlace | undefined)?.folders);
}

/** With no package.json to ask, a package is named by its folder, as it is in node_modules. */
function nameFromFolders(folders: string[]): string {
  return folders.slice(folders.at(-2)?.startsWith('@') ? -2 : -1).join('/') || DEFAULT_PACKAGE;
}

function pathInPackage({ packageName, folders }: ModulePlace, file: string, root?: string): string {
  checkPath(file, 'file');
  if (root !== undefined && typeof root !== 'string') throw invalid('root', 'the name of a folder', root);
  const wanted = splitPath(root ?? DEFAULT_ROOT);
  const matchesAt = (_: string, at: number): boolean => wanted.every((name, index) => folders[at + index] === name);
  const start = wanted.length === 0 ? 0 : folders.findLastIndex(matchesAt);
  if (start < 0 && root !== undefined) throw invalid('root', 'a folder above the module, within its package', root);
  const [above, below] = start < 0 ? [[], folders] : [folders.slice(0, start), folders.slice(start + wanted.length)];
  return `embedded://${packageName ?? nameFromFolders(above)}/${joinWithin(below, file).join('/')}`;
}

/**
 * The path of a file that lies relative to a module: `embedded://`, the package's name, the module's folder below the
 * source root, and `file`. Pass `import.meta.url`. `root` replaces the source root, `src`.
 */
export function embeddedPath(module: string | URL, file: string, root?: string): string {
  return pathInPackage(isPlace(module) ? module : findPlace(moduleUrl(module)), file, root);
}
