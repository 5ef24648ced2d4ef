// Builds dist/ from src/. The kernels must have been built: see setup.js. `npm run check` does the type checking.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const COMMAND = 'dist/cli/main.js';
const sources = (readdirSync('src', { recursive: true }) as string[]).map((name: string): string => join('src', name));

function isCurrent(): boolean {
  if (!existsSync(COMMAND)) return false;
  const built = statSync(COMMAND).ctimeMs;
  return [...sources, 'src', 'tsconfig.json'].every((file: string): boolean => statSync(file).mtimeMs < built);
}

if (!isCurrent()) {
  rmSync('dist', { recursive: true, force: true });
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '--project', '.', '--noCheck'], { stdio: ['ignore', 2, 2] });
  // Embedded assets lie beside the modules that name them.
  cpSync('src', 'dist', { recursive: true, filter: (file: string): boolean => !file.endsWith('.ts') });
  chmodSync(COMMAND, 0o755);
}
