import { renameSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { Capsule, HalfSpace, World } from 'dunlin/3d';
import { AssetServer, type DunlinError, embeddedAsset } from 'dunlin/assets';
import { Character, Walk } from 'dunlin/character';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folder, serve, text } from './folder.js';

const until = (read: () => unknown) => expect.poll(read, { interval: 5, timeout: 10_000 });
/** Long enough for many looks. */
const aWhile = () => setTimeout(80);

function watched(root: string) {
  const assets = new AssetServer({ root });
  const errors: DunlinError[] = [];
  assets.onError((error) => errors.push(error));
  const stop = assets.watch({ interval: 0.005 });
  onTestFinished(stop);
  return { assets, errors, stop };
}

test('follows writes, saves by renaming and a replaced folder, once each', async () => {
  const { root, path, write } = folder({ 'a/b.json': '0' });
  const handle = await watched(root).assets.load('a/b.json');
  const values: unknown[] = [];
  handle.onChange((value) => values.push(value));
  write('a/b.json', '1');
  await until(() => handle.value).toBe(1);
  for (const value of [2, 3]) {
    write('a/b.tmp', String(value));
    renameSync(path('a/b.json'), path('a/b.json~'));
    renameSync(path('a/b.tmp'), path('a/b.json'));
    await until(() => handle.value).toBe(value);
  }
  rmSync(path('a'), { recursive: true });
  write('a/b.json', '4');
  await until(() => handle.value).toBe(4);
  write('a/other.json', '5');
  await aWhile();
  expect([values, handle.revision]).toEqual([[1, 2, 3, 4], 4]);
});

test('a failed reload keeps the value, is reported once, and mends', async () => {
  const { root, path, write } = folder({ 'a.json': '1' });
  const { assets, errors } = watched(root);
  const handle = await assets.load('a.json');
  write('a.json', '{');
  await until(() => handle.error?.code).toBe('INVALID_DATA');
  rmSync(path('a.json'));
  await until(() => handle.error?.code).toBe('NOT_FOUND');
  write('a.json/now-a-folder', '');
  await until(() => handle.error?.message).toContain('not a file');
  await aWhile();
  expect([handle.value, errors.length]).toEqual([1, 3]);
  rmSync(path('a.json'), { recursive: true });
  write('a.json', '2');
  await until(() => handle.value).toBe(2);
  expect(handle.error).toBeNull();
});

test('the files that a loader reads count, also one that was missing', async () => {
  const { root, write } = folder({ 'a.link': 'one', one: 'first' });
  const handle = await watched(root).assets.load('a.link', {
    load: async (bytes, { read }) => text(await read(text(bytes))),
  });
  write('one', 'second');
  await until(() => handle.value).toBe('second');
  write('a.link', 'two');
  await until(() => handle.error?.message).toContain('two');
  write('two', 'third');
  await until(() => handle.value).toBe('third');
  write('one', 'unused');
  await aWhile();
  expect(handle.revision).toBe(2);
});

test('a change before the watch is seen, and none after the last stop', async () => {
  const { url, write } = folder({ 'package.json': '{"name":"rock"}', 'src/a.json': '1' });
  const assets = new AssetServer();
  const handle = await assets.load(embeddedAsset(assets, url('src/index.js'), 'a.json'));
  write('src/a.json', '22');
  const [stopOne, stopOther] = [assets.watch({ interval: 0.005 }), assets.watch({ interval: 0.005 })];
  stopOne();
  stopOne();
  await until(() => handle.value).toBe(22);
  stopOther();
  write('src/a.json', '3');
  await aWhile();
  expect(handle.value).toBe(22);
});

test('a source with no `version` method is not watched', async () => {
  const read = vi.fn(async () => ({ bytes: Uint8Array.of(1), version: '1' }));
  await watched('.').assets.addSource('own', { read }).load('own://a.bin');
  await aWhile();
  expect(read).toHaveBeenCalledOnce();
});

test('a file that keeps changing is left until it holds still', async () => {
  let [looks, reads] = [0, 0];
  const read = async () => ({ bytes: Uint8Array.of(looks, ++reads), version: '0' });
  const { assets } = watched('.');
  assets.addSource('busy', { read, version: async () => String(Math.min(++looks, 5)) });
  const handle = await assets.load('busy://a');
  await until(() => handle.revision).toBe(1);
  await aWhile();
  expect(handle.value).toEqual(Uint8Array.of(6, 2));
});

test.each(['a tag', 'no tag'])('a URL reloads from a server that gives %s', async (kind) => {
  let [content, downloads] = ['1', 0];
  const origin = await serve(({ method }, response) => {
    if (method === 'GET') downloads++;
    response.writeHead(200, kind === 'a tag' ? { etag: `"${content}"` } : {}).end(content);
  });
  const handle = await watched(origin).assets.load('a.json');
  await aWhile();
  content = '2';
  await until(() => handle.value).toBe(2);
  expect(handle.revision).toBe(1);
  if (kind === 'a tag') expect(downloads).toBe(2);
});

test('a listener that throws stops no other, and with no error listener it reaches the console', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const assets = new AssetServer();
  const handle = await assets.load(assets.embed('a', Uint8Array.of(1)));
  const [kept, dropped] = [vi.fn(), vi.fn()];
  handle.onChange(() => {
    throw new Error('no good');
  });
  handle.onChange(kept);
  handle.onChange(dropped)();
  await assets.reload('embedded://a');
  expect([kept.mock.calls.length, dropped.mock.calls.length]).toEqual([1, 0]);
  expect(logged.mock.calls).toEqual([['Cannot apply "embedded://a": no good']]);
});

test("a running character follows its settings' file, and keeps them through a bad value", async () => {
  const { root, write } = folder({ 'hero.json': '{ "floatHeight": 1.1, "speed": 4 }' });
  const { assets, errors } = watched(root);
  const settings = await assets.load('hero.json');
  const world = new World();
  world.addBody({ type: 'static', colliders: [new HalfSpace([0, 1, 0])] });
  const body = world.addBody({ position: [0, 1.1, 0], colliders: [new Capsule(0.5, 0.3)] });
  const hero = new Character(body, { basis: new Walk(settings.value) });
  settings.onChange((value) => {
    hero.basis.config = value;
  });
  hero.move({ desiredMotion: [1, 0, 0] });
  const expectWalk = (speed, height) => {
    for (let step = 0; step < 120; step++) world.step();
    expect([body.linearVelocity().x, body.position().y]).toEqual([expect.closeTo(speed, 1), expect.closeTo(height, 1)]);
  };
  expectWalk(4, 1.1);

  write('hero.json', '{ "floatHeight": 1.3, "speed": 6.5 }');
  await until(() => settings.revision).toBe(1);
  expectWalk(6.5, 1.3);

  write('hero.json', '{ "floatHeight": 1.1, "speed": "fast" }');
  await until(() => errors[0]?.message).toMatch(/hero\.json.*speed.*fast/);
  expectWalk(6.5, 1.3);
});
