import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import embedAssets from 'dunlin/assets/plugin';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { expect, test } from 'vitest';
import { folder } from './folder.js';

const alias = { 'dunlin/assets': fileURLToPath(new URL('../../src/assets/index.ts', import.meta.url)) };
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

const game = {
  'package.json': '{"name":"game"}',
  'src/render/a b.bin': Uint8Array.from(EVERY_BYTE),
  'src/empty.txt': '',
  'src/render/index.ts': `
    import { type AssetServer, embeddedAsset as embed } from 'dunlin/assets';
    // embed(assets, import.meta.url, 'in-a-comment.bin')
    const quoted = <string>"embed(assets, import.meta.url, 'in-a-string.bin')";
    export const register = (assets: AssetServer): string[] => [
      embed(assets as AssetServer, import.meta.url, 'a b.bin' as const),
      embed(
        [assets, quoted.split(/[,)]/)][0] as AssetServer,
        import.meta.url,
        \`../empty.txt\`,
        '',
      ),
    ];`,
  'node_modules/rock/package.json': '{"name":"@geo/rock","type":"module","main":"lib/index.js"}',
  'node_modules/rock/lib/rock.json': '{"hard":true}',
  'node_modules/rock/lib/index.js': `
    import * as dunlin from 'dunlin/assets';
    export const rock = (assets) => dunlin.embeddedAsset(assets, import.meta.url, 'rock.json', 'lib');`,
  'src/main.ts': `
    import { AssetServer, embeddedPath } from 'dunlin/assets';
    import { rock } from 'rock';
    import { register } from './render/index.js';
    async function main() {
      const [assets, other] = [new AssetServer(), new AssetServer()];
      const paths = [...register(assets), rock(assets)];
      const [bytes, ...values] = await Promise.all(paths.map(async (path) => (await assets.load(path)).value));
      const shared = (await other.load(register(other)[0])).value === bytes;
      const computed = embeddedPath(import.meta.url, ['render', 'a b.bin'].join('/'));
      return JSON.stringify({ paths, bytes: [...bytes], values, shared, computed });
    }
    globalThis.result = main();`,
};

const bundlers = {
  async esbuild(root: string) {
    const { outputFiles } = await esbuild.build({
      entryPoints: [`${root}/src/main.ts`],
      bundle: true,
      minify: true,
      write: false,
      logLevel: 'silent',
      alias,
      plugins: [embedAssets.esbuild()],
    });
    return outputFiles[0].text;
  },
  async vite(root: string) {
    await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      resolve: { alias },
      plugins: [embedAssets.vite()],
      build: { lib: { entry: 'src/main.ts', formats: ['iife'], name: 'game', fileName: () => 'game.js' } },
    });
    return readFileSync(`${root}/dist/game.js`, 'utf8');
  },
};

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`a ${name} build runs with its sources gone, and without Node`, async () => {
    const { root } = folder(game);
    const code = await bundle(root);
    rmSync(root, { recursive: true });
    expect(code).not.toContain(root);
    expect(code).not.toMatch(/node:\w/);
    const page = { URL, TextDecoder, atob, location: new URL('about:blank'), result: '' };
    runInNewContext(code, page);
    expect(JSON.parse(await page.result)).toEqual({
      paths: ['embedded://game/render/a b.bin', 'embedded://game/src/empty.txt', 'embedded://@geo/rock/rock.json'],
      bytes: EVERY_BYTE,
      values: ['', { hard: true }],
      shared: true,
      computed: 'embedded://game/render/a b.bin',
    });
  });

  test.each([
    ["import.meta.url, 'absent.bin'", /main\.ts:\d.*absent\.bin/],
    ['import.meta.url, globalThis.file', /main\.ts:\d.*a plain string/],
    ["globalThis.url, 'a.bin'", /main\.ts:\d.*needs import\.meta\.url/],
  ])(`${name} refuses to build embeddedAsset(assets, %s)`, async (rest, message) => {
    const main = `import { embeddedAsset } from 'dunlin/assets';\nembeddedAsset(assets, ${rest});`;
    await expect(bundle(folder({ 'src/main.ts': main }).root)).rejects.toThrow(message);
  });
}

test("a module's own function of the same name is left alone", async () => {
  const main = "const embeddedAsset = (...all) => console.log(all); embeddedAsset(1, import.meta.url, 'absent.bin');";
  expect(await bundlers.esbuild(folder({ 'src/main.ts': main }).root)).not.toContain('base64');
});
