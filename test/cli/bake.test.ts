import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as files from 'node:fs/promises';
import { join } from 'node:path';
import { Logger, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression } from '@gltf-transform/extensions';
import validator from 'gltf-validator';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test, vi } from 'vitest';
import {
  CORNERS,
  detach,
  expectNear,
  glbOf,
  KHR,
  khr,
  omi,
  omiScene,
  scene,
  shape,
  temporaryFolder,
  tetrahedron,
  turn,
} from '../gltf/scenes.js';
import { dunlin, save } from './command.js';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, open: vi.fn(real.open) };
});

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions([EXTMeshoptCompression])
  .registerDependencies({ 'meshopt.decoder': MeshoptDecoder, 'meshopt.encoder': MeshoptEncoder });

/** Bakes into a folder of its own, and checks the result with the Khronos validator. */
async function bake(args, name = 'baked.glb') {
  const out = join(temporaryFolder(), name);
  const { status, stdout, stderr } = await dunlin('simulate', ...args, '--json', '--out', out);
  expect(status, stderr).toBe(0);
  const externalResourceFunction = (uri) => Promise.reject(new Error(`${uri} is not inside the file`));
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(out)), { externalResourceFunction });
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  return { out, stderr, bodies: JSON.parse(stdout).bodies, root: (await io.read(out)).getRoot() };
}

/** Puts each node at the last key of the first animation. */
function playToEnd(root) {
  for (const channel of root.listAnimations()[0].listChannels()) {
    const output = channel.getSampler().getOutput();
    const setter = channel.getTargetPath() === 'rotation' ? 'setRotation' : 'setTranslation';
    channel.getTargetNode()[setter](output.getElement(output.getCount() - 1, []));
  }
}

const spinner = (node) => khr({ motion: { linearVelocity: [1, 2, 0], angularVelocity: [0, 3, 1] } }, node);

test.each(['baked.glb', 'BAKED.GLTF'])('the example bakes to %s, and simulates from there as before', async (name) => {
  const { out, bodies, root } = await bake([], name);
  const inputs = root
    .listAnimations()[0]
    .listSamplers()
    .map((sampler) => sampler.getInput());
  expect(inputs.map((input) => [input.getScalar(0), input.getMax([])[0]])).toEqual(Array(16).fill([0, 5]));
  expect(inputs[0].getCount()).toBeLessThan(100);
  expect(inputs[15].getCount()).toBe(301);
  expect(JSON.parse((await dunlin('simulate', out, '--json')).stdout).bodies).toEqual(bodies);
});

test('each key holds the pose of its own time', async () => {
  const { root } = await bake([save(scene([spinner()])).file, '--seconds', '1', '--gravity', '0,0,0']);
  const [sampler] = root.listAnimations()[0].listSamplers();
  expect(sampler.getInput().getCount()).toBe(61);
  for (const [key, time] of sampler.getInput().getArray().entries())
    expectNear(sampler.getOutput().getElement(key, []), [time, 2 * time, 0], 1e-4);
});

test('nested, scaled, mirrored and matrix nodes are drawn where their bodies are', async () => {
  const matrix = new Matrix4()
    .compose(new Vector3(1, 2, 3), new Quaternion(...turn(0, 40)), new Vector3(2, 2, 2))
    .toArray();
  const nodes = [
    { translation: [5, 0, 0], rotation: turn(1, 70), scale: [-2, 2, 2], children: [1] },
    spinner({ matrix, children: [2] }),
    { translation: [0, 1, 0], rotation: turn(2, 25), children: [3] },
    spinner({ translation: [1, 0, 0], scale: [1, 2, 3] }),
  ];
  const { file } = save(scene(nodes, { extensionsRequired: [KHR] }));
  const start = JSON.parse((await dunlin('simulate', file, '--seconds', '0', '--json')).stdout).bodies;
  const { root, bodies } = await bake([file, '--seconds', '1']);
  const drawn = ({ node }) => new Matrix4().fromArray(root.listNodes()[node].getWorldMatrix());
  const pose = ({ position, rotation }) =>
    new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(1, 1, 1));
  const carried = bodies.map((body, at) => pose(body).multiply(pose(start[at]).invert()).multiply(drawn(body)));
  playToEnd(root);
  for (const [at, body] of bodies.entries()) expectNear(drawn(body), carried[at].toArray(), 1e-4);
});

test('a static body below a moving one stays where it is', async () => {
  const nodes = [
    omi({ motion: { type: 'dynamic' } }, { children: [1] }),
    omi({ motion: { type: 'static' } }, { translation: [0, 3, 0] }),
  ];
  const { root } = await bake([save(omiScene(nodes)).file, '--seconds', '1']);
  playToEnd(root);
  expectNear(root.listNodes()[1].getWorldTranslation(), [0, 3, 0]);
});

test('no steps, and nothing that moves, still give valid files', async () => {
  expect((await bake(['--seconds', '0'])).root.listAnimations()).toHaveLength(1);
  expect((await bake([save(scene([khr({ collider: shape(0) })])).file])).root.listAnimations()).toHaveLength(0);
});

test('buffers and images move inside; an image that cannot is left out with its textures', async () => {
  const [json, binary] = detach(scene([spinner({ mesh: 0, extras: { team: 'red' } })], tetrahedron()), 'my%20mesh.bin');
  json.buffers.unshift({ byteLength: 3, uri: 'data:application/octet-stream;base64,AAAA' });
  for (const view of json.bufferViews) view.buffer = 1;
  json.images = ['absent.png', 'notes.txt', 'pixel.png'].map((uri) => ({ uri }));
  json.textures = [{ source: 0 }, { source: 1 }, { source: 2 }];
  json.materials = [
    {
      normalTexture: { index: 0 },
      emissiveTexture: { index: 1 },
      pbrMetallicRoughness: { baseColorTexture: { index: 2 } },
    },
  ];
  const { folder, file } = save(json);
  for (const [name, bytes] of [
    ['my mesh.bin', binary],
    ['pixel.png', PIXEL],
    ['notes.txt', 'private'],
  ])
    writeFileSync(join(folder, name), bytes);

  const { root, stderr } = await bake([file]);
  expect(stderr).toMatch(/absent\.png.*left out\n.*notes\.txt.*left out\n$/);
  const [material] = root.listMaterials();
  expect([material.getNormalTexture(), material.getEmissiveTexture()]).toEqual([null, null]);
  expect(Buffer.from(material.getBaseColorTexture().getImage())).toEqual(PIXEL);
  expect(root.listAccessors()[0].getArray()).toEqual(CORNERS);
  expect(root.listNodes()[0].getExtras()).toEqual({ team: 'red' });
});

test('meshopt data stays readable', async () => {
  await Promise.all([MeshoptEncoder.ready, MeshoptDecoder.ready]);
  const document = await io.readBinary(Uint8Array.from(glbOf(scene([{ mesh: 0 }], tetrahedron()))));
  document.createExtension(EXTMeshoptCompression).setRequired(true);
  const { root } = await bake([save(await io.writeBinary(document), 'packed.glb').file]);
  expect(root.listMeshes()[0].listPrimitives()[0].getAttribute('POSITION').getArray()).toEqual(CORNERS);
});

describe('the output is whole or untouched', () => {
  test('when the disk fills up half way', async () => {
    const { folder, file: out } = save(Buffer.from('earlier'), 'baked.glb');
    const { open } = await vi.importActual('node:fs/promises');
    vi.mocked(files.open).mockImplementationOnce(async (...args) => {
      const handle = await open(...args);
      handle.writeFile = async (bytes) => {
        await handle.write(bytes.subarray(0, 100));
        throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      };
      return handle;
    });
    const result = await dunlin('simulate', '--seconds', '0.1', '--out', out);
    expect(result).toEqual({ status: 1, stdout: '', stderr: `dunlin: ${out}: cannot be written: the disk is full\n` });
    expect([readdirSync(folder), readFileSync(out, 'utf8')]).toEqual([['baked.glb'], 'earlier']);
  });

  test('when the target is the scene, a folder, or in no folder, or the run is too long', async () => {
    const { folder, file } = save(scene(Array.from({ length: 6 }, () => spinner())));
    const before = readFileSync(file);
    mkdirSync(join(folder, 'folder.glb'));
    for (const [out, words] of [
      ['scene.gltf', /the scene itself/],
      ['folder.glb', /not a file/],
      ['absent/a.glb', /folder does not exist/],
      ['a.glb', /poses to bake/],
    ]) {
      const result = await dunlin('simulate', file, '--seconds', '86400', '--out', join(folder, out));
      expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(words) });
    }
    expect([readdirSync(folder).sort(), readFileSync(file)]).toEqual([['folder.glb', 'scene.gltf'], before]);
  });
});
