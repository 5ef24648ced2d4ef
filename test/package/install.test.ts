// A new clone, and the package as users get it: from a tarball and from a git URL.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { readEntryPoints } from '../../scripts/entry-points.js';
import { PROJECT } from '../docs/examples.js';
import { cloneWorkingTree, createApp, run } from './consumer.js';

const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'dunlin-'));
const clone = join(scratch, 'a clone');
const tarball = join(scratch, `dunlin-${version}.tgz`);
const tool = (name: string) => join(PROJECT, 'node_modules/.bin', name);
/** Where the README's ball comes to rest. */
const expectRest = (printed: string) => expect(Number(printed)).toBeCloseTo(0.5, 2);
let firstStart: string;

beforeAll(() => {
  cloneWorkingTree(clone);
  firstStart = run(clone, 'npm', 'start');
  run(clone, 'npm', 'pack', '--pack-destination', scratch);
});
afterAll(() => rmSync(scratch, { recursive: true }));

/** What a page logs first. Any error fails the test. */
async function firstLog(url: string) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const logged = new Promise<string>((resolve, reject) => {
      page.on('pageerror', reject);
      page.on('console', (message) => {
        if (message.type() === 'log') resolve(message.text());
        if (message.type() === 'error') reject(new Error(message.text()));
      });
    });
    return (await Promise.all([logged, page.goto(url)]))[0];
  } finally {
    await browser.close();
  }
}

describe('a new clone', () => {
  test('`npm start` installs, builds and simulates the example, and leaves no change', () => {
    expect(firstStart).toMatch(/Example scene: \d+ moving bodies/);
    expect(run(clone, 'git', 'status', '--porcelain')).toBe('');
  });

  test('`npm start -- FILE` takes another scene, and keeps standard output for the result', () => {
    const args = ['start', '--silent', '--', 'src/cli/example.gltf', '--seconds', '1', '--json'];
    expect(JSON.parse(run(clone, 'npm', ...args)).steps).toBe(60);
  });
});

describe('the tarball', () => {
  test('passes publint', () => void run(scratch, tool('publint'), '--strict', tarball));
  test('passes arethetypeswrong', () => void run(scratch, tool('attw'), '--profile', 'esm-only', tarball));
});

describe.each([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(clone)}`],
])('installed from %s', (source, dependency) => {
  const app = join(scratch, `from ${source}`);
  const vite = { root: app, configFile: false, logLevel: 'warn' } as const;
  beforeAll(() => createApp(app, dependency));

  test('holds the build alone, and does not bring three.js', () => {
    const files = readdirSync(join(app, 'node_modules/dunlin')).filter((name) => name !== 'node_modules');
    expect(files.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    expect(existsSync(join(app, 'node_modules/three'))).toBe(false);
  });

  test('the command runs', () => {
    const dunlin = (...args: string[]) => run(app, 'npx', '--no', '--', 'dunlin', ...args);
    expect(dunlin('--version').trim()).toBe(version);
    expect(dunlin('simulate', '--out', 'baked.glb')).toMatch(/Wrote baked.glb/);
    expect(JSON.parse(dunlin('simulate', 'baked.glb', '--json')).bodies.length).toBeGreaterThan(5);
  });

  test('every entry point but `dunlin/three` loads in Node', () => {
    const names = readEntryPoints(PROJECT).flatMap(({ name }) => (name === 'dunlin/three' ? [] : [name]));
    run(app, 'node', '--input-type=module', '--eval', names.map((name) => `import '${name}';`).join(''));
  });

  test("the README's example runs in Node", () => expectRest(run(app, 'node', 'main.js')));

  test("the README's example runs from a Vite build with no configuration", async () => {
    run(app, tool('vite'), 'build');
    const server = await preview(vite);
    try {
      expectRest(await firstLog(server.resolvedUrls.local[0]));
    } finally {
      await server.close();
    }
  });

  test("the README's example runs on Vite's development server", async () => {
    const server = await (await createServer(vite)).listen();
    try {
      expectRest(await firstLog(server.resolvedUrls.local[0]));
    } finally {
      await server.close();
    }
  });

  async function bundle(code: string) {
    const input = join(app, 'bundled.js');
    writeFileSync(input, code);
    const { output } = await build({ ...vite, build: { write: false, rolldownOptions: { input } } });
    return output.map((chunk) => chunk.code).join('');
  }

  test.each(['2d', '3d'])('all of dunlin/%s bundles to under 150 KB gzipped', async (name) => {
    const code = await bundle(`import * as all from 'dunlin/${name}'; console.log(all);`);
    expect(code).toContain('WebAssembly');
    expect(gzipSync(code).length).toBeLessThan(150_000);
  });

  test.each(['2d', '3d'])('`contact` and `Ball` from dunlin/%s bundle to under 30 KB, with no kernel', async (name) => {
    const code = await bundle(`import { Ball, contact } from 'dunlin/${name}'; console.log(Ball, contact);`);
    expect(code).not.toContain('WebAssembly');
    expect(gzipSync(code).length).toBeLessThan(30_000);
  });
});
