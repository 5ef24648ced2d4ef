// Serves the playground as `npm run playground` does, and visits it in Chromium.
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { createServer, type ViteDevServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

/** Software rendering is slow and uneven, so the tests hand out the frames. Each is 0.1 s long. */
const FRAMES_ON_DEMAND = `{
  let [waiting, now] = [[], 0];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.runFrame = () => { now += 100; for (const callback of waiting.splice(0)) callback(now); };
}`;

export const VIEWPORT = { width: 800, height: 450 };

export class Visit {
  page!: Page;
  address!: string;
  /** Console errors, uncaught errors, and three.js's warnings. */
  readonly complaints: string[] = [];
  readonly requests: string[] = [];

  /** Starts a scene from the menu, and draws its first frame. */
  async open(id: string) {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener('hashchange', () => resolve(0), { once: true });
          history.replaceState(null, '', '#');
          document.querySelector<HTMLElement>(`nav a[href="${hash}"]`).click();
        }),
      `#${id}`,
    );
    await this.frames(1);
  }

  frames(count: number) {
    return this.page.evaluate(`for (let frame = 0; frame < ${count}; frame++) runFrame()`);
  }

  /** Single steps, which draw nothing and leave the scene paused. */
  steps(count: number) {
    return this.page.evaluate(`for (let step = 0; step < ${count}; step++) document.getElementById('step').click()`);
  }

  async hold(key: string, frames: number) {
    await this.page.keyboard.down(key);
    await this.frames(frames);
    await this.page.keyboard.up(key);
  }

  text(id: string) {
    return this.page.textContent(`#${id}`);
  }

  fact(name: string) {
    return this.page.textContent(`#facts dt:text-is("${name}") + dd`);
  }

  async position() {
    return (await this.fact('Position')).split(', ').map(Number);
  }

  /** The next frame, as the colours of 64 by 36 pixels. */
  picture(): Promise<number[]> {
    return this.page.evaluate(`{
      runFrame();
      const pen = new OffscreenCanvas(64, 36).getContext('2d');
      pen.drawImage(document.getElementById('canvas'), 0, 0, 64, 36);
      [...new Uint32Array(pen.getImageData(0, 0, 64, 36).data.buffer)];
    }`);
  }

  /** Drops files on the page, and waits for a new scene or a message. */
  async drop(files: Record<string, Uint8Array>) {
    const entries = Object.entries(files).map(([name, bytes]) => [name, [...bytes]] as const);
    await this.page.evaluate((dropped) => {
      document.getElementById('dismiss').click();
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of dropped) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, entries);
    const isAnswered = async () => (await this.text('title')) in files || (await this.page.isVisible('#message'));
    await expect.poll(isAnswered, { timeout: 60_000 }).toBe(true);
  }
}

/** One page for all the tests of a file. A test fails if the page has complained. */
export function visitPlayground(): Visit {
  const visit = new Visit();
  let server: ViteDevServer;
  let browser: Browser;

  beforeAll(async () => {
    const root = fileURLToPath(new URL('../../playground', import.meta.url));
    server = await createServer({ root, logLevel: 'warn', server: { host: '127.0.0.1', watch: null } });
    visit.address = (await server.listen()).resolvedUrls.local[0];
    browser = await launchChromium();
    const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: 0.5 });
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => visit.complaints.push(error.stack ?? error.message));
    page.on('request', (request) => visit.requests.push(request.url()));
    page.on('console', (message) => {
      if (message.type() === 'error' || message.text().startsWith('THREE.')) visit.complaints.push(message.text());
    });
    await page.addInitScript(FRAMES_ON_DEMAND);
    await page.goto(visit.address);
    visit.page = page;
  });
  afterEach(() => expect(visit.complaints.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  return visit;
}
