import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Tests import the package by its public names, which lead to the sources. */
const entries: Record<string, string> = JSON.parse(readFileSync(path('package.json'), 'utf8')).exports;
const publicNames = Object.entries(entries).map(([name, file]) => ({
  find: new RegExp(`^dunlin${name.slice(1)}$`),
  replacement: path(file.replace('./dist/', 'src/').replace(/\.js$/, '.ts')),
}));
const debugKernels = { find: /^.*\/generated\/(kernel-[23]d)\.js$/, replacement: path('build/debug/$1.ts') };

/** The folders of test/ that need more than Node: Chromium, Bun or the npm registry. `npm test` leaves them out. */
const OUTSIDE_NODE: string[] = ['browser', 'engines', 'package'];

function slowProject(name: string): TestProjectInlineConfiguration {
  const limits = { testTimeout: 300_000, hookTimeout: 600_000, fileParallelism: false };
  return { resolve: { alias: publicNames }, test: { name, include: [`test/${name}/**/*.test.ts`], ...limits } };
}

export default defineConfig({
  test: {
    // By default one core is left idle, which on a machine with two doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        resolve: { alias: publicNames },
        test: {
          name: 'release',
          include: ['test/**/*.test.ts'],
          exclude: OUTSIDE_NODE.map((name) => `test/${name}/**`),
          testTimeout: 60_000,
        },
      },
      // The simulation's tests run again on the kernels that have assertions.
      {
        resolve: { alias: [...publicNames, debugKernels] },
        test: {
          name: 'debug',
          include: ['test/{kernel,world}/**/*.test.ts', 'test/state/{pins,saving,snapshot}.test.ts'],
          testTimeout: 120_000,
          env: { KERNEL: 'debug' },
        },
      },
      ...OUTSIDE_NODE.map(slowProject),
    ],
  },
});
