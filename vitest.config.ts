import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Tests import the package by its public names, which lead to the sources. */
const entries: Record<string, string> = JSON.parse(readFileSync(path('package.json'), 'utf8')).exports;
const publicNames = Object.entries(entries).map(([name, file]) => ({
  find: new RegExp(`^dunlin${name.slice(1)}$`),
  replacement: path(file.replace('./dist/', 'src/').replace(/\.js$/, '.ts')),
}));

export default defineConfig({
  resolve: { alias: publicNames },
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000 },
});
