// The benchmark runs on demand, and goes on when a module does not build, so a broken peer could pass unseen.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const BENCH = fileURLToPath(new URL('../../bench', import.meta.url));

test.each(['engines', 'harness', 'tables'])(
  'every module of bench/%s bundles, with no peer installed',
  async (folder) => {
    const { errors } = await build({
      entryPoints: readdirSync(`${BENCH}/${folder}`).map((file) => `${BENCH}/${folder}/${file}`),
      outdir: 'unwritten',
      write: false,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      logLevel: 'silent',
    });
    expect(errors).toEqual([]);
  },
);
