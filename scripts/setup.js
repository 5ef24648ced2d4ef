// Makes a new clone ready: installs the development dependencies if they are missing or out of date, and builds the
// kernels. It is plain JavaScript because nothing is installed when it first runs. Its arguments go to build-kernel.ts.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function isInstalled() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    const { version } = packages[`node_modules/${name}`];
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  });
}

// A git dependency is prepared without its lock file, and npm has just installed what it needs.
if (existsSync('package-lock.json') && !isInstalled()) {
  console.error('Installing the development dependencies…');
  // All that npm prints goes to standard error, which leaves standard output to the command that follows.
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false';
  const { status } = spawnSync(install, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// A TypeScript loader would spend longer reading the compiler than the compiler spends on the kernel.
const { build } = await import('esbuild');
await build({
  entryPoints: ['scripts/build-kernel.ts'],
  outdir: 'build/scripts',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
});
await import(pathToFileURL('build/scripts/build-kernel.js').href);
