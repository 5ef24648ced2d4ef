import { symlinkSync } from 'node:fs';
import { type AssetLoader, AssetServer, bytesLoader, DunlinError, textLoader } from 'dunlin/assets';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { folder, serve, text } from './folder.js';

/** Its file names another, whose text is the value. */
const pointer: AssetLoader<string> = {
  extensions: ['link'],
  load: async (bytes, { read }) => text(await read(text(bytes))),
};

describe('loaders', () => {
  test('the extension chooses: the longest, in any case, the latest', async () => {
    const { root } = folder({ 'a.bin': 'ab', 'a.TXT': 'é', 'a.json': '{"a":1}', 'a.b.hero.json': '2', json: '1' });
    const assets = new AssetServer({ root }).addLoader({ extensions: ['hero.json'], load: () => 'old' });
    assets.addLoader({ extensions: ['.Hero.json'], load: () => 'new' });
    const handles = await Promise.all(
      ['a.bin', 'a.TXT', 'a.json', 'a.b.hero.json', 'json'].map((path) => assets.load(path)),
    );
    expect(handles.map(({ value }) => value)).toStrictEqual([
      Uint8Array.of(97, 98),
      'é',
      { a: 1 },
      'new',
      Uint8Array.of(49),
    ]);
  });

  test('text may have a byte order mark, and is never misread', async () => {
    const wide = Buffer.from('\ufeff["é"]', 'utf16le');
    const files = { 'a.json': '\ufeff["é"]', 'b.json': wide, 'c.json': Buffer.from(wide).swap16() };
    const assets = new AssetServer({ root: folder({ ...files, 'd.txt': Uint8Array.of(0xe9, 32), 'e.txt': '' }).root });
    for (const file in files) expect((await assets.load(file)).value).toEqual(['é']);
    expect((await assets.load('e.txt')).value).toBe('');
    await expect(assets.load('d.txt')).rejects.toMatchObject({ code: 'INVALID_DATA' });
  });

  test('a loader reads siblings, within the source', async () => {
    const links = { 'in/a/good.link': '../b c%.txt', 'in/out.link': '../secret', 'in/lost.link': 'absent.bin' };
    const { path } = folder({ ...links, 'in/b c%.txt': 'found', secret: 'x' });
    const assets = new AssetServer({ root: path('in') }).addLoader(pointer);
    expect((await assets.load('a/good.link')).value).toBe('found');
    await expect(assets.load('out.link')).rejects.toThrow(/out\.link.*leads out/);
    await expect(assets.load('lost.link')).rejects.toThrow(/lost\.link.*absent\.bin/);
  });
});

describe('handles', () => {
  test('every spelling of a path shares one handle and one load', async () => {
    const { root, path, url } = folder({ 'a/b #1.txt': 'x' });
    let loads = 0;
    const assets = new AssetServer({ root }).addLoader({ extensions: ['txt'], load: () => ++loads });
    const file = 'a/b #1.txt';
    const spellings = [
      file,
      './a//b #1.txt',
      'a\\b #1.txt',
      'c/../a/b #1.txt',
      path(file),
      url(file),
      new URL(url(file)),
    ];
    const handles = new Set(await Promise.all(spellings.map((spelling) => assets.load(spelling))));
    expect([...handles]).toMatchObject([{ path: file, value: 1, revision: 0, error: null }]);
    expect((await assets.load(file, textLoader)).value).toBe('x');
  });

  test('a failure is one line that names the file, and can be tried again', async () => {
    const { root, write } = folder({ 'bad.json': '\u001b[2J\n{', 'folder/a': '' });
    const assets = new AssetServer({ root });
    const long = `${'deep/'.repeat(30)}absent.bin`;
    for (const [file, code] of [
      [long, 'NOT_FOUND'],
      ['folder', 'NOT_FOUND'],
      ['bad.json', 'INVALID_DATA'],
      ['nowhere://a', 'NOT_FOUND'],
    ]) {
      const error = await assets.load(file).catch((error) => error);
      expect(error).toBeInstanceOf(DunlinError);
      expect(error).toMatchObject({ code, message: expect.stringContaining(file) });
      expect(error.message).not.toMatch(/\p{Cc}/u);
    }
    write('bad.json', '1');
    expect((await assets.load('bad.json')).value).toBe(1);
  });

  test('embedded bytes are not copied', async () => {
    const [assets, bytes] = [new AssetServer(), Uint8Array.of(1)];
    expect(assets.embed('game/a.bin', bytes)).toBe('embedded://game/a.bin');
    expect((await assets.load('embedded://game/a.bin')).value).toBe(bytes);
  });

  test('a slow reload does not overwrite a later one', async () => {
    const assets = new AssetServer();
    const slowly = { load: ([delay]: Uint8Array) => new Promise((resolve) => setTimeout(resolve, delay, delay)) };
    const handle = await assets.load(assets.embed('a', Uint8Array.of(0)), slowly);
    const slow = assets.reload(assets.embed('a', Uint8Array.of(40)));
    await new Promise((resolve) => setTimeout(resolve, 5));
    await Promise.all([slow, assets.reload(assets.embed('a', Uint8Array.of(1)))]);
    expect(handle).toMatchObject({ value: 1, revision: 2 });
  });

  test('unloading forgets the handle', async () => {
    const assets = new AssetServer();
    const path = assets.embed('a', Uint8Array.of(1));
    const handle = await assets.load(path);
    expect([assets.unload(path), assets.unload(path)]).toEqual([true, false]);
    await expect(assets.reload(path)).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(await assets.load(path)).not.toBe(handle);
  });
});

describe('sources', () => {
  test('no path climbs out of a root', async () => {
    const { path, url } = folder({ 'in/a.txt': 'a', 'in-too/secret.txt': 'x', 'secret.txt': 'x' });
    symlinkSync(path('in-too'), path('in/out'), 'junction');
    const assets = new AssetServer({ root: path('in') }).addSource('mods', path('in'));
    const climbs = [
      '../secret.txt',
      'a/../../secret.txt',
      '..\\secret.txt',
      '../in/a.txt',
      'out/secret.txt',
      'C:\\a.txt',
    ];
    const absolute = [path('secret.txt'), url('in-too/secret.txt'), `${url('in')}/..%2Fsecret.txt`];
    for (const bad of [...climbs, ...climbs.map((climb) => `mods://${climb}`), ...absolute, 'embedded://a/../../b']) {
      await expect(assets.load(bad), bad).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        message: expect.stringContaining('leads out'),
      });
    }
    await expect(assets.load('%2e%2e/secret.txt')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('a source of your own sees only plain relative paths', async () => {
    const piece = fc.constantFrom('a', '..', '.', '/', '\\', ':', 'C:', '%2e');
    const echo = { read: async (path: string) => ({ bytes: new TextEncoder().encode(path) }) };
    const assets = new AssetServer().addSource('echo', echo);
    expect((await assets.load('echo://a/./b/..\\c', textLoader)).value).toBe('a/c');
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 10 }), async (pieces) => {
      const result = await assets.load(`echo://${pieces.join('')}`, textLoader).catch((error: DunlinError) => error);
      if (result instanceof DunlinError) expect(result.code).toBe('INVALID_ARGUMENT');
      else expect(result.value).not.toMatch(/^\/|\\|(^|\/)\.\.?(\/|$)/);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('a source that gives bare bytes is told so', async () => {
    const assets = new AssetServer().addSource('bare', { read: async () => Uint8Array.of(1) } as never);
    await expect(assets.load('bare://a.bin')).rejects.toThrow(/a\.bin.*source\.read must be \{ bytes \}/);
  });

  test('URLs load whole, by a root and by a named source', async () => {
    const origin = await serve(({ url = '' }, response) => {
      response.statusCode = url.includes('absent') ? 404 : 200;
      response.end(url.endsWith('.link') ? '../b?.bin' : url);
    });
    const assets = new AssetServer({ root: `${origin}/game` })
      .addSource('cdn', new URL(`${origin}/v2/`))
      .addLoader(pointer);
    const value = async (path: string) => (await assets.load(path)).value;
    expect(await value(`${origin}/a%2Fb.txt?key=1`)).toBe('/a%2Fb.txt?key=1');
    expect(await value('a b#.txt')).toBe('/game/a%20b%23.txt');
    expect(await value('cdn://%2e%2e/a.txt')).toBe('/v2/%252e%252e/a.txt');
    expect(await value(`${origin}/x/y/a.link`)).toBe('/x/b%3F.bin');
    await expect(value('cdn://a.link')).rejects.toThrow('leads out');
    await expect(value('absent.txt')).rejects.toThrow(/absent\.txt.*404/);
  });

  test("a server's front page, sent in place of a missing file, is not taken for it", async () => {
    const page = '\n<!doctype html>';
    const origin = await serve(({ url }, response) => {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(url === '/mislabelled.txt' ? 'plain' : page);
    });
    const value = async (path: string) => (await new AssetServer({ root: origin }).load(path, textLoader)).value;
    await expect(value('absent.bin')).rejects.toMatchObject({
      code: 'NOT_FOUND',
      message: expect.stringMatching(/absent\.bin.*a web page/),
    });
    expect(await Promise.all(['mislabelled.txt', 'menu.html', 'help'].map(value))).toEqual(['plain', page, page]);
  });
});

test.each<[string, (assets: AssetServer) => unknown]>([
  ['options', () => new AssetServer({ rot: '.' } as never)],
  ['root', () => new AssetServer({ root: 3 as never })],
  ['path', (assets) => assets.load(undefined as never)],
  ['path', (assets) => assets.load('a\0')],
  ['path', (assets) => assets.load('http://')],
  ['path', (assets) => assets.embed('', Uint8Array.of())],
  ['bytes', (assets) => assets.embed('a', 'text' as never)],
  ['loader.load', (assets) => assets.load('a', {} as never)],
  ['loader.extensions', (assets) => assets.addLoader(bytesLoader)],
  ['name', (assets) => assets.addSource('embedded', '.')],
  ['name', (assets) => assets.addSource('a://', '.')],
  ['source.read', (assets) => assets.addSource('mods', null as never)],
  ['source.version', (assets) => assets.addSource('mods', { read() {}, version: '1' } as never)],
  ['interval', (assets) => assets.watch({ interval: 0 })],
  ['listener', (assets) => assets.onError(null as never)],
])('a bad %s is refused by name', async (name, act) => {
  const error = await (async () => act(new AssetServer()))().catch((error) => error);
  expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(`^${name} `) });
});
