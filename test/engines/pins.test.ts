// The hashes that test/state/pins.test.ts checks in Node, in the other engines.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const pins = JSON.parse(readFileSync(path('pins.json'), 'utf8'));
const [{ text: bundle }] = buildSync({
  entryPoints: [path('scenes.ts')],
  tsconfig: path('../../tsconfig.json'),
  bundle: true,
  globalName: 'scenes',
  write: false,
}).outputFiles;

test('Chromium gives the pinned hashes', async () => {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: bundle });
    expect(await page.evaluate('scenes.hashes()')).toEqual(pins);
  } finally {
    await browser.close();
  }
});

test('Bun gives the pinned hashes', () => {
  const input = `${bundle}\nconsole.log(JSON.stringify(scenes.hashes()));`;
  expect(JSON.parse(execFileSync('bun', ['run', '-'], { input, encoding: 'utf8' }))).toEqual(pins);
});
