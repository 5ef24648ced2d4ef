import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ball } from 'dunlin/3d';
import { gltfLoader, loadGltf, readGltf } from 'dunlin/gltf';
import { describe, expect, test } from 'vitest';
import {
  accessorsOf,
  bytesOf,
  CORNERS,
  expectRefusal,
  FACES,
  glbOf,
  khr,
  load,
  newWorld,
  omi,
  omiScene,
  scene,
  shape,
  temporaryFolder,
  tetrahedron,
} from './scenes.js';

const read = (json) => readGltf(json.asset ? bytesOf(json) : json);
const meshScene = (data) => scene([khr({ collider: { geometry: { mesh: 0 } } })], { ...tetrahedron(), ...data });
const jointScene = (definition) =>
  scene([khr({ joint: { connectedNode: 1, joint: 0 } }), khr({ motion: {} })], {
    physics: { physicsJoints: [definition] },
  });
const chain = (length) =>
  scene(Array.from({ length }, (_, at) => (at < length - 1 ? { children: [at + 1] } : khr({ motion: {} }))));

describe('a malformed file is refused with its fault', () => {
  const glb = glbOf(meshScene());
  test.each([
    [/empty/, Buffer.alloc(0)],
    [/neither JSON nor GLB/, Buffer.from('solid cube')],
    [/Git LFS/, Buffer.from('version https://git-lfs.github.com/spec/v1\n')],
    [/no "asset"/, Buffer.from('{}')],
    [/JSON is cut short/, Buffer.from('{ "asset": { "vers')],
    [/malformed on line 1.*not UTF-8/, Buffer.from('{ "name": "\x83\x5c\x83\x67" }', 'latin1')],
    [/malformed on line 3/, Buffer.from('{\r\n"asset": {},\r\n}')],
    [new RegExp(`cut short: it has 100 of its ${glb.length} bytes`), glb.subarray(0, 100)],
    [/cut short/, glb.subarray(0, 7)],
    [/cycle: nodes\[0\] \("Loop"\)/, scene([{ name: 'Loop', children: [0] }])],
    [/cycle: nodes\[[12]\]/, scene([{}, { children: [2] }, { children: [1, 0] }])],
    [/cycle: nodes\[1\]/, scene([{ children: [1] }, { children: [2] }, { children: [1] }])],
    [/nodes\[2\] has two parents/, scene([{ children: [2] }, { children: [2] }, {}])],
    [/nodes\[0\]\.children\[0\] is 7, but nodes ends at index 0/, scene([{ children: [7] }])],
    [/geometry\.shape is 2, but .*shapes ends at index 1/, scene([khr({ collider: shape(2) })])],
    [
      /physicsMaterial is 0, but the file has no .*physicsMaterials/,
      scene([khr({ collider: shape(0, { physicsMaterial: 0 }) })]),
    ],
    [/connectedNode is 5/, scene([khr({ joint: { connectedNode: 5, joint: 0 } })])],
    [/scene is 3/, scene([], { scene: 3 })],
    [
      /nodes\[0\]\.translation must be 3 finite numbers, but is \[1, null, 3\]/,
      scene([{ translation: [1, Number.NaN, 3] }]),
    ],
    [/rotation must be a unit quaternion/, scene([{ rotation: [0, 0, 0, 0] }])],
    [/motion\.mass must be .* but is -1/, scene([khr({ motion: { mass: -1 } })])],
    [/motion\.mass must be .* but is "1"/, scene([khr({ motion: { mass: '1' } })])],
    [/motion\.type must be one of/, omiScene([omi({ motion: {} })])],
    [
      /sphere\.radius must be/,
      scene([khr({ collider: shape(0) })], { shapes: [{ type: 'sphere', sphere: { radius: 0 } }] }),
    ],
    [/collider must have a geometry/, scene([khr({ collider: {} })])],
    [/not below/, scene([khr({ trigger: { nodes: [1] } }), khr({ trigger: shape(0) })])],
    [/limits\[0\]\.min must be at most the max/, jointScene({ limits: [{ linearAxes: [0], min: 1, max: 0 }] })],
    [/linearAxes\[0\] must be one of 0, 1, 2/, jointScene({ limits: [{ linearAxes: [3], min: 0 }] })],
    [
      /indices holds the index 4, but there are 4 vertices/,
      meshScene(accessorsOf(['VEC3', CORNERS], ['SCALAR', FACES.with(0, 4)])),
    ],
    [/accessors\[0\] holds NaN/, meshScene(accessorsOf(['VEC3', CORNERS.with(0, Number.NaN)], ['SCALAR', FACES]))],
    [
      /accessors\[0\] ends at byte 60, but bufferViews\[0\] has 48/,
      meshScene(accessorsOf(['VEC3', CORNERS, { count: 5 }], ['SCALAR', FACES])),
    ],
    [/not valid base64/, meshScene({ buffers: [{ byteLength: 72, uri: 'data:;base64,*' }] })],
  ])('%s', (words, source) => expectRefusal(read(source), 'INVALID_DATA', words));

  test.each([
    [/version "1.0"/, { asset: { version: '1.0' } }],
    [/MSFT_rigid_bodies is an obsolete draft/, scene([], { extensionsUsed: ['MSFT_rigid_bodies'] })],
    [
      /KHR_collision_shapes is an obsolete draft/,
      scene([], { extensionsUsed: ['KHR_physics_rigid_bodies', 'KHR_collision_shapes'] }),
    ],
    [/OMI_physics_body.type is an obsolete draft/, omiScene([omi({ type: 'rigid' })])],
    [/unknown type "torus"/, scene([khr({ collider: shape(0) })], { shapes: [{ type: 'torus' }] })],
  ])('%s', (words, json) => expectRefusal(read(json), 'UNSUPPORTED', words));
});

describe('limits', () => {
  test('nodes nest 4,096 deep and no deeper', async () => {
    expect((await load(chain(4096))).added.bodies.size).toBe(1);
    await expectRefusal(read(chain(4097)), 'LIMIT_EXCEEDED', /more than 4,096 levels/);
  });

  test('a million nodes', () =>
    expectRefusal(
      read({ asset: { version: '2.0' }, nodes: Array(1_000_001).fill(0) }),
      'LIMIT_EXCEEDED',
      /1,000,000 nodes/,
    ));

  test('a file of more than 1 GiB is not read', async () => {
    const path = join(temporaryFolder(), 'huge.glb');
    writeFileSync(path, '');
    truncateSync(path, 2 ** 30 + 1);
    await expectRefusal(readGltf(path), 'LIMIT_EXCEEDED', /huge\.glb: more than 1,073,741,824 bytes/);
  });

  test('a small file cannot ask for a huge mesh', async () => {
    const accessors = [{ type: 'VEC3', componentType: 5126, count: 1e9 }];
    await expectRefusal(read(meshScene({ accessors })), 'LIMIT_EXCEEDED', /vertices and triangles/);
  });
});

test('bad arguments are named', async () => {
  const bytes = bytesOf(scene([]));
  await expectRefusal(loadGltf({}, bytes), 'INVALID_ARGUMENT', /world must be/);
  await expectRefusal(readGltf(42), 'INVALID_ARGUMENT', /source must be/);
  await expectRefusal(readGltf(bytes, { static: true }), 'INVALID_ARGUMENT', /no option "static"/);
  await expectRefusal(readGltf(bytes, { scene: 1 }), 'INVALID_ARGUMENT', /scene must be/);
  expect(() => gltfLoader({ staticMeshes: 1 })).toThrow(/staticMeshes must be/);
});

test('a file that the world refuses half way leaves it as it was, now and later', async () => {
  const [world, twin] = [newWorld(), newWorld()];
  const drop = (into, x) => into.addBody({ position: [x, 0, 0], colliders: [new Ball(0.5)] });
  for (const one of [world, twin]) drop(one, 0);
  const fine = khr({ motion: {}, collider: shape(0) });
  const model = await readGltf(
    bytesOf(scene([fine, fine, khr({ motion: {} }, { name: 'Far', translation: [3e38, 0, 0] })])),
  );
  expect(() => model.addTo(world)).toThrow(/nodes\[2\] \("Far"\)/);
  expect(world.bodies()).toHaveLength(1);
  expect(world.hash()).toBe(twin.hash());
  for (const one of [world, twin]) {
    drop(one, 0.5);
    drop(one, -0.5);
    for (let step = 0; step < 10; step++) one.step();
  }
  expect(world.hash()).toBe(twin.hash());
});
