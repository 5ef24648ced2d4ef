import { AssetServer, embeddedAsset, embeddedPath } from 'dunlin/assets';
import { expect, test } from 'vitest';
import { folder, serve } from './folder.js';

const workspace = () =>
  folder({
    'src/package.json': '{"name":"workspace"}',
    'src/crates/stone/package.json': '\ufeff{"name":"rock"}',
    'src/crates/stone/dist/package.json': '{"type":"module"}',
    'src/node_modules/@geo/rock/package.json': '{"name":"@geo/rock"}',
    'game/package.json': '{}',
  });

test.each([
  ['src/crates/stone/src/render/index.ts', 'a.bin', undefined, 'rock/render/a.bin'],
  ['src/crates/stone/src/index.ts', './the/a.bin', undefined, 'rock/the/a.bin'],
  ['src/crates/stone/src/render/index.ts', '..\\the\\a.bin', undefined, 'rock/the/a.bin'],
  ['src/crates/stone/src/old/src/é #1/index.ts', 'a%.bin', undefined, 'rock/é #1/a%.bin'],
  ['src/crates/stone/src/render/index.ts', 'a.bin', '/src/render/', 'rock/a.bin'],
  ['src/crates/stone/src/render/index.ts', 'a.bin', '', 'rock/src/render/a.bin'],
  ['src/crates/stone/examples/foo/bar/main.ts', 'a.bin', 'examples\\foo', 'rock/bar/a.bin'],
  ['src/crates/stone/dist/render/index.js', 'a.bin', 'dist', 'rock/render/a.bin'],
  ['src/crates/stone/resrc/index.js', 'a.bin', undefined, 'rock/resrc/a.bin'],
  ['src/node_modules/@geo/rock/src/render/index.js', 'a.bin', undefined, '@geo/rock/render/a.bin'],
  ['game/src/index.js', 'a.bin', undefined, 'game/a.bin'],
])('%s with %s under the root %s', (module, file, root, path) => {
  const files = workspace();
  for (const given of [files.url(module), new URL(`${files.url(module)}?v=1`), files.path(module)]) {
    expect(embeddedPath(given, file, root)).toBe(`embedded://${path}`);
  }
});

test.each([
  ['C:\\no such\\rock\\src\\render\\index.ts', 'rock'],
  ['file:///C:/no%20such/rock/src/render/index.ts', 'rock'],
  ['https://game.invalid/node_modules/@geo/rock/src/render/index.js?v=1', '@geo/rock'],
  ['https://game.invalid/src/render/index.js', 'app'],
])('with no package.json, %s is named by its folder', (module, name) => {
  expect(embeddedPath(module, 'a.bin')).toBe(`embedded://${name}/render/a.bin`);
});

test('a file outside the source root, and a root that is not there, are refused', () => {
  const module = workspace().url('src/crates/stone/src/render/index.ts');
  expect(() => embeddedPath(module, '../../a.bin')).toThrow('leads out');
  expect(() => embeddedPath(module, '/a.bin')).toThrow('leads out');
  expect(() => embeddedPath(module, 'a.bin', 'crates')).toThrow(/^root must be/);
  expect(() => embeddedPath(undefined as never, 'a.bin')).toThrow(/^moduleUrl must be/);
  expect(() => embeddedAsset({} as never, module, 'a.bin')).toThrow(/^assets must be/);
});

test('unbundled, the bytes come from beside the module, and only those registered', async () => {
  const { url } = folder({ 'package.json': '{"name":"rock"}', 'src/a #%.txt': 'here', 'src/b.txt': 'hidden' });
  const origin = await serve((request, response) => response.end(request.url));
  const assets = new AssetServer();
  const load = async (module: string, file: string) => (await assets.load(embeddedAsset(assets, module, file))).value;
  expect(await load(url('src/index.js'), 'a #%.txt')).toBe('here');
  expect(await load(`${origin}/src/render/index.js`, '../a.txt')).toBe('/src/a.txt');
  await expect(assets.load('embedded://rock/b.txt')).rejects.toThrow(/b\.txt.*no such file/);
  await expect(load(url('src/index.js'), 'absent.txt')).rejects.toMatchObject({ code: 'NOT_FOUND' });
});
