import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test.each(['2d', '3d'])('contact and Ball in %s bundle to under 30 KB, with no WebAssembly', async (name) => {
  const resolveDir = fileURLToPath(new URL('../../src', import.meta.url));
  const contents = `export { Ball, contact } from './world/${name}/index.ts';`;
  const options = { bundle: true, minify: true, format: 'esm', write: false } as const;
  const [{ text }] = (await build({ stdin: { contents, resolveDir }, ...options })).outputFiles;
  expect(text).not.toContain('WebAssembly');
  expect(gzipSync(text).length).toBeLessThan(30_000);
});
