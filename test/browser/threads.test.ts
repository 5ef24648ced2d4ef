import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
let browser: Browser;
let script: string;

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('threads-page.ts', import.meta.url))];
  script = (await build({ entryPoints, bundle: true, write: false, globalName: 'trial' })).outputFiles[0].text;
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function visitWith(headers) {
  const server = createServer((_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}`);
  await page.addScriptTag({ content: script });
  return { page, warnings };
}

test('on an isolated page a worker shares the steps, with the same bits, and leaves with its world', async () => {
  const { page, warnings } = await visitWith(ISOLATION);
  const { isolated, threads, helped, first, second } = await page.evaluate('trial.compare(10)');
  expect([isolated, threads, warnings]).toEqual([true, { count: 2, reason: null }, []]);
  expect(page.workers()).toHaveLength(1);
  expect(helped).toBeGreaterThanOrEqual(10);
  expect(second).toEqual(first);
  await page.evaluate('disposeWorld()');
  await expect.poll(() => page.workers(), { timeout: 30_000 }).toEqual([]);
});

test.each([
  ['is not isolated', {}, /not cross-origin isolated.*Cross-Origin-Opener-Policy/],
  ['forbids workers', { ...ISOLATION, 'Content-Security-Policy': "worker-src 'none'" }, /worker/],
])('a page that %s runs on one thread, and says why', async (_, headers, reason) => {
  const { page, warnings } = await visitWith(headers);
  const { threads, helped, first, second } = await page.evaluate('trial.compare(0)');
  expect(threads).toEqual({ count: 1, reason: expect.stringMatching(reason) });
  expect(warnings).toEqual([expect.stringContaining(threads.reason)]);
  expect([helped, page.workers()]).toEqual([0, []]);
  expect(second).toEqual(first);
});
