// Compiles the kernels into TypeScript modules: the release builds for src/, and with --debug the tests' builds too.
// It runs through setup.js. Name a dimension to build only that one. A module is rebuilt only when its sources have changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateRaw } from 'pako';
import type { CompiledKernel, DimensionName } from './kernel/compile.js';

const project = process.cwd();
const root = join(project, 'kernel');

function fingerprint(dimension: DimensionName): string {
  const hash = createHash('sha256').update(process.env.DUNLIN_NAMES ?? '');
  const other = dimension === '2d' ? '3d' : '2d';
  for (const folder of [root, join(project, 'scripts/kernel')]) {
    for (const name of (readdirSync(folder, { recursive: true }) as string[]).sort()) {
      if (name.endsWith('.ts') && !name.split(/[\\/]/).includes(other))
        hash.update(name).update(readFileSync(join(folder, name)));
    }
  }
  return hash.update(readFileSync(join(project, 'scripts/build-kernel.ts'))).digest('hex');
}

/** A saved world knows its build by this text, and Node's own deflate differs between processors. fflate's is 4% larger. */
function moduleText({ binary, description }: CompiledKernel): string {
  const table = (name: string, value: unknown): string => `export const ${name} = ${JSON.stringify(value)};`;
  return [
    table('layouts', description.layouts),
    table('enums', description.enums),
    table('constants', description.constants),
    `export interface Calls {\n${description.signatures.map((line: string): string => `  ${line}\n`).join('')}}`,
    `export const binary: string = '${Buffer.from(deflateRaw(binary, { level: 9 })).toString('base64')}';\n`,
  ].join('\n');
}

function writeWhole(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
}

async function build(dimension: DimensionName, isDebug: boolean): Promise<void> {
  const file = join(project, isDebug ? 'build/debug' : 'src/world/generated', `kernel-${dimension}.ts`);
  const sources = fingerprint(dimension);
  const header = `// Built from kernel/ by scripts/build-kernel.ts: ${sources}\n`;
  if (existsSync(file) && readFileSync(file, 'utf8').startsWith(header)) return;
  // Earlier builds are kept, so that a change of branch costs no compilation.
  const kept = join(project, 'node_modules/.cache/dunlin', `${dimension}-${isDebug ? 'debug' : 'release'}-${sources}`);
  if (!existsSync(kept)) {
    const { compileKernel } = await import('./kernel/compile.js');
    writeWhole(kept, header + moduleText(await compileKernel(root, dimension, isDebug)));
  }
  writeWhole(file, readFileSync(kept, 'utf8'));
}

const all: DimensionName[] = ['3d', '2d'];
const named = all.filter((dimension: DimensionName): boolean => process.argv.includes(dimension));
try {
  for (const dimension of named.length > 0 ? named : all) {
    await build(dimension, false);
    if (process.argv.includes('--debug')) await build(dimension, true);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
