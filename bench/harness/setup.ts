// Installs the peers and bundles what the measuring processes run.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildFailure, buildSync } from 'esbuild';

const BENCH: string = fileURLToPath(new URL('..', import.meta.url));

function readManifest(folder: string): { version?: string; dependencies?: Record<string, string> } {
  const file = join(BENCH, folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

const peerVersions = (): [string, string][] => Object.entries(readManifest('.').dependencies ?? {});

export function installPeers(): void {
  if (peerVersions().every(([name, version]) => readManifest(`node_modules/${name}`).version === version)) return;
  console.error('Installing the peers…');
  execSync('npm ci --no-audit --no-fund', { cwd: BENCH, stdio: ['ignore', 'ignore', 'inherit'] });
}

export function describeMachine(): string {
  const peers = peerVersions().map(([name, version]) => `${name} ${version}`);
  return `Node ${process.version} on ${cpus()[0]?.model}, ${cpus().length} cores. Peers: ${peers.join(', ')}.`;
}

export function tableNames(): string[] {
  return readdirSync(join(BENCH, 'tables'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => basename(file, '.ts'));
}

/**
 * Bundles each module into a fresh folder, which goes when this process ends. A TypeScript loader would add to the
 * memory that is measured. `dunlin/…` leads to src/ by tsconfig.json, and packages stay outside, as users have them.
 */
export function bundle(modules: string[]): string {
  mkdirSync(join(BENCH, 'build'), { recursive: true });
  const folder = mkdtempSync(join(BENCH, 'build', 'run-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  // Without a listener, Ctrl-C would end the process before it could tidy up.
  process.on('SIGINT', () => process.exit(1));
  for (const module of modules) {
    const outfile = join(folder, `${module}.js`);
    try {
      const entryPoints = [join(BENCH, `${module}.ts`)];
      buildSync({
        entryPoints,
        outfile,
        bundle: true,
        packages: 'external',
        format: 'esm',
        platform: 'node',
        logLevel: 'silent',
      });
    } catch (error) {
      // What does not build fails in its own rows, and the rest still runs.
      const [{ text, location }] = (error as BuildFailure).errors;
      mkdirSync(join(outfile, '..'), { recursive: true });
      writeFileSync(outfile, `throw new Error(${JSON.stringify(`${location?.file}: ${text}`)});`);
    }
  }
  return folder;
}
