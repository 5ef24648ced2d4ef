import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { AssetServer } from 'dunlin/assets';
import { gltfLoader } from 'dunlin/gltf';
import { build } from 'esbuild';
import { MeshoptEncoder } from 'meshoptimizer';
import { describe, expect, test, vi } from 'vitest';
import { serve } from '../assets/folder.js';
import {
  bytesOf,
  detach,
  expectBounds,
  expectRefusal,
  glbOf,
  khr,
  load,
  newWorld,
  scene,
  temporaryFolder,
  tetrahedron,
} from './scenes.js';

const NAME = 'Café 岩';
const rock = (name = NAME) => scene([khr({ collider: { geometry: { mesh: 0 } } }, { name, mesh: 0 })], tetrahedron());

async function expectRock(source, options = {}) {
  const { added } = await load(source, options);
  expectBounds(added.body(NAME).colliders()[0], [0, 0, 0], [1, 1, 1], 1e-3);
  expect(added.warnings).toEqual([]);
}

describe('text as people save it', () => {
  const text = JSON.stringify(rock(), undefined, 2);
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['two byte-order marks', Buffer.from(`\ufeff\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 LE with no mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows line ends and padding', Buffer.from(`\r\n${text.replaceAll('\n', '\r\n')}\r\n\x1a\0`)],
  ])('%s', (_, bytes) => expectRock(bytes));

  test('a legacy code page is read with a warning', async () => {
    const { added } = await load(Buffer.from(JSON.stringify(rock('Café')), 'latin1'));
    expect(added.body('Café')).toBe(added.bodies.get(0));
    expect(added.warnings).toEqual([expect.stringMatching(/not UTF-8/)]);
  });
});

describe('sources', () => {
  test('a GLB as an ArrayBuffer, a Blob, or bytes at an odd offset', async () => {
    const glb = glbOf(rock());
    await expectRock(Uint8Array.from(glb).buffer);
    await expectRock(new Blob([glb]));
    await expectRock(Uint8Array.of(0, ...glb).subarray(1));
  });

  test.each([
    ['my%20r%C3%B6ck.bin', 'my röck.bin'],
    ['my röck.bin', 'my röck.bin'],
    ['my röck.bin', 'my röck.bin'.normalize('NFD')],
    ['100%.bin', '100%.bin'],
    ['a%20b.bin', 'a%20b.bin'],
    ['a #1?.bin', 'a #1?.bin'],
    ['./Data/ROCK.BIN', 'data/rock.bin'],
    ['data\\rock.bin', 'data/rock.bin'],
    ['data%2Frock.bin', 'data/rock.bin'],
  ])('the buffer %j is found as %j, on disk and among dropped files', async (uri, path) => {
    const [json, binary] = detach(rock(), uri);
    const folder = temporaryFolder();
    const file = join(folder, 'My Scène.GLTF');
    mkdirSync(join(folder, 'data'));
    writeFileSync(file, bytesOf(json));
    writeFileSync(join(folder, path), binary);
    await expectRock(file);
    await expectRock(pathToFileURL(file));
    await expectRock(pathToFileURL(file).href);
    await expectRock([new File([binary], path.split('/').at(-1)), new File([bytesOf(json)], 'My Scène.GLTF')]);
  });

  test('readFile supplies the buffers of bytes', async () => {
    const [json, binary] = detach(rock(), 'a%20b.bin');
    await expectRock(bytesOf(json), { readFile: (path) => (path === 'a b.bin' ? binary : undefined) });
    await expectRefusal(load(json), 'NOT_FOUND', /buffers\[0\]: the file "a b.bin" is missing/);
  });

  test('a set of files needs exactly one scene', async () => {
    const file = (name) => new File([bytesOf(rock())], name);
    await expectRefusal(load([file('a.png')]), 'INVALID_ARGUMENT', /exactly one.*a\.png/);
    await expectRefusal(load([file('a.glb'), file('b.gltf')]), 'INVALID_ARGUMENT', /exactly one.*b\.gltf/);
  });

  test('a URL is fetched with its buffers, and without its images', async () => {
    const [json, binary] = detach({ ...rock(), images: [{ uri: 'moss.png' }] }, 'a%20%231.bin');
    const served = { '/levels/rock.gltf': bytesOf(json), '/levels/a%20%231.bin': binary };
    const requests = [];
    const origin = await serve(({ url }, response) => {
      requests.push(url);
      response.writeHead(served[url] ? 200 : 404, { connection: 'close' }).end(served[url]);
    });
    const base = `${origin}/levels/`;
    await expectRock(new URL('rock.gltf', base));
    expect(requests).toEqual(Object.keys(served));
    await expectRefusal(load(new URL('absent.glb', base)), 'NOT_FOUND', /absent\.glb: no such file/);
    await expectRock(`${base}rock.gltf`);
  });

  test("a server's front page, sent in place of a missing file, is not read as one", async () => {
    const [json] = detach(rock(), 'rock.bin');
    const origin = await serve(({ url }, response) => {
      response.setHeader('content-type', 'text/html');
      response.end(url === '/rock.gltf' ? bytesOf(json) : '<!doctype html>'.padEnd(1000));
    });
    await expectRefusal(load(`${origin}/rock.gltf`), 'NOT_FOUND', /"rock\.bin" is missing/);
    await expectRefusal(load(`${origin}/absent.glb`), 'NOT_FOUND', /absent\.glb: no such file/);
  });

  test('a data: URL has no files beside it, and is not quoted in a message', async () => {
    const address = (json) => `data:model/gltf+json;base64,${Buffer.from(bytesOf(json)).toString('base64')}`;
    await expectRock(address(rock()));
    await expectRefusal(load(address(detach(rock(), 'a.bin')[0])), 'NOT_FOUND', /^glTF: buffers.*"a.bin" is missing/);
  });

  test('a model from an asset server names its file once, when it is read and when it is added', async () => {
    const assets = new AssetServer().addLoader(gltfLoader());
    const bad = assets.load(assets.embed('bad.gltf', bytesOf({})));
    await expectRefusal(bad, 'INVALID_DATA', /^Cannot load "embedded:\/\/bad.gltf": not a glTF file/);
    const far = await assets.load(
      assets.embed('far.gltf', bytesOf(scene([khr({ motion: {} }, { translation: [1e20, 0, 0] })]))),
    );
    expect(() => far.value.addTo(newWorld())).toThrow('far.gltf: nodes[0]');
  });

  test.each([
    'https://host.invalid/a.bin',
    '//host.invalid/a.bin',
    '%2F%2Fhost.invalid/a.bin',
    'file:///absent/a.bin',
    '/absent/a.bin',
    'C:\\absent\\a.bin',
  ])('the buffer %s is not followed', async (uri) => {
    const readFile = vi.fn();
    await expectRefusal(
      load(detach(rock(), uri)[0], { readFile }),
      'UNSUPPORTED',
      /buffers\[0\].*relative to the scene/,
    );
    expect(readFile).not.toHaveBeenCalled();
  });

  test('what only rendering needs may be missing or unknown', async () => {
    const json = {
      ...rock(),
      images: [{ uri: 'absent.webp' }],
      extensionsRequired: ['EXT_texture_webp', 'VENDOR_glow'],
    };
    json.buffers.push({ uri: 'absent.bin', byteLength: 4 });
    await expectRock(json);
  });

  test.each([
    ['Draco', KHRDracoMeshCompression],
    ['meshopt', EXTMeshoptCompression],
  ])('a mesh compressed with %s', async (_, extension) => {
    await MeshoptEncoder.ready;
    const encoders = { 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder };
    const io = new NodeIO().registerExtensions([extension]).registerDependencies(encoders);
    const document = await io.readBinary(Uint8Array.from(glbOf({ ...rock(), extensionsUsed: [] })));
    document.createExtension(extension).setRequired(true);
    const glb = await io.writeBinary(document);
    expect(Buffer.from(glb).includes(extension.EXTENSION_NAME)).toBe(true);
    await expectRock(glb, { staticMeshes: true });
    const { collider } = await load(glb, { staticMeshes: true });
    expect(collider(0).shape().massProperties(1).mass).toBeCloseTo(1 / 6, 3);
  });
});

test('the asset server loads a model, and keeps it when a reload fails', async () => {
  const [json, binary] = detach(rock(), 'my%20rock.bin');
  const root = temporaryFolder();
  writeFileSync(join(root, 'rock.GLTF'), bytesOf(json));
  writeFileSync(join(root, 'my rock.bin'), binary);
  const assets = new AssetServer({ root }).addLoader(gltfLoader());
  const handle = await assets.load('rock.GLTF');
  writeFileSync(join(root, 'my rock.bin'), binary.subarray(0, 10));
  await expectRefusal(assets.reload('rock.GLTF'), 'INVALID_DATA', /rock\.GLTF.*cut short/);
  expectBounds(handle.value.addTo(newWorld()).body(NAME).colliders()[0], [0, 0, 0], [1, 1, 1]);
});

test('a bundle for the browser has no Node module and no kernel, and reads dropped files without Node', async () => {
  const entry = fileURLToPath(new URL('../../src/gltf/index.ts', import.meta.url));
  const options = { bundle: true, minify: true, write: false, metafile: true, platform: 'browser', globalName: 'gltf' };
  const { outputFiles, metafile, warnings } = await build({ entryPoints: [entry], logLevel: 'silent', ...options });
  expect(warnings).toEqual([]);
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
  expect(Object.keys(metafile.inputs).filter((path) => /^src\/world|gltf-transform|draco/.test(path))).toEqual([]);

  const { readGltf } = runInNewContext(`${outputFiles[0].text}; gltf`, { Blob, URL, TextDecoder, atob });
  const [json, binary] = detach(rock(), 'rock.bin');
  const dropped = (bytes) => [new File([bytesOf(json)], 'rock.gltf'), new File([bytes], 'rock.bin')];
  expect((await readGltf(dropped(binary))).warnings).toEqual([]);
  await expectRefusal(readGltf(dropped(binary.subarray(1))), 'INVALID_DATA', /rock\.bin.*cut short/);
});
