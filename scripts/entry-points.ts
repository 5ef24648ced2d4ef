// The package's entry points, as package.json lists them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface EntryPoint {
  /** What users import, such as `dunlin/3d`. */
  readonly name: string;
  /** Its declarations, from dist/. */
  readonly declarations: string;
}

export function readEntryPoints(root: string): EntryPoint[] {
  const exports: Record<string, string> = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports;
  return Object.entries(exports)
    .filter(([, file]) => file.endsWith('.js'))
    .map(([path, file]) => ({
      name: `dunlin${path.slice(1)}`,
      declarations: file.replace(/^\.\/dist\/(.*)\.js$/, '$1.d.ts'),
    }));
}
