// Builds the small glTF files that the tests read.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { World } from 'dunlin/3d';
import { loadGltf } from 'dunlin/gltf';
import { expect, onTestFinished } from 'vitest';

export const KHR = 'KHR_physics_rigid_bodies';
export const khr = (physics, node = {}) => ({ ...node, extensions: { [KHR]: physics } });
export const omi = (physics, node = {}) => ({ ...node, extensions: { OMI_physics_body: physics } });
export const shape = (index, more = {}) => ({ geometry: { shape: index }, ...more });
export const BOX = { type: 'box', box: {} };
export const SPHERE = { type: 'sphere', sphere: {} };

/** A turn of `degrees` about axis 0, 1 or 2. */
export function turn(axis, degrees) {
  const half = (degrees * Math.PI) / 360;
  return [0, 0, 0, Math.cos(half)].with(axis, Math.sin(half));
}

/** A file with KHR physics, whose scene holds every node that is nobody's child. */
export function scene(nodes, { shapes = [BOX, SPHERE], physics = {}, ...rest } = {}) {
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  return {
    asset: { version: '2.0' },
    extensionsUsed: [KHR, 'KHR_implicit_shapes'],
    scene: 0,
    scenes: [{ nodes: [...nodes.keys()].filter((index) => !children.has(index)) }],
    nodes,
    extensions: { KHR_implicit_shapes: { shapes }, [KHR]: physics },
    ...rest,
  };
}

export function omiScene(nodes, { shapes = [BOX, SPHERE], joints = [], physics = {}, ...rest } = {}) {
  const extensions = {
    OMI_physics_shape: { shapes },
    OMI_physics_body: physics,
    OMI_physics_joint: { physicsJoints: joints },
  };
  return scene(nodes, { extensions, extensionsUsed: Object.keys(extensions), ...rest });
}

const dataUri = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;
const COMPONENT_TYPES = { Int8Array: 5120, Uint8Array: 5121, Int16Array: 5122, Uint16Array: 5123, Float32Array: 5126 };
const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };

/** One accessor for each `[type, typedArray, more?]`, in one buffer. */
export function accessorsOf(...entries) {
  const [accessors, bufferViews, pieces] = [[], [], []];
  let byteOffset = 0;
  for (const [type, array, more] of entries) {
    const componentType = COMPONENT_TYPES[array.constructor.name];
    const along = (axis) => array.filter((_, at) => at % 3 === axis);
    const [min, max] = [Math.min, Math.max].map((pick) => [0, 1, 2].map((axis) => pick(...along(axis))));
    const bounds = type === 'VEC3' ? { min, max } : {};
    accessors.push({
      bufferView: bufferViews.length,
      type,
      componentType,
      count: array.length / WIDTHS[type],
      ...bounds,
      ...more,
    });
    bufferViews.push({ buffer: 0, byteOffset, byteLength: array.byteLength });
    pieces.push(Buffer.from(array.buffer), Buffer.alloc(-array.byteLength & 3));
    byteOffset += array.byteLength + (-array.byteLength & 3);
  }
  return { accessors, bufferViews, buffers: [{ byteLength: byteOffset, uri: dataUri(Buffer.concat(pieces)) }] };
}

/** Corners at the origin and at 1 on each axis. */
export const CORNERS = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
export const FACES = Uint16Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3);
export const tetrahedron = () => ({
  ...accessorsOf(['VEC3', CORNERS], ['SCALAR', FACES]),
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
});

export const bytesOf = (json) => new TextEncoder().encode(JSON.stringify(json));

/** The JSON with its first buffer moved out to `uri`, and that buffer. */
export function detach(json, uri) {
  const [{ byteLength, uri: data }, ...others] = json.buffers;
  return [{ ...json, buffers: [{ byteLength, uri }, ...others] }, Buffer.from(data.split(',')[1], 'base64')];
}

export function glbOf(whole) {
  const [json, binary] = detach(whole, undefined);
  const text = Buffer.from(JSON.stringify(json));
  const padded = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]);
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const header = [Buffer.from('glTF'), word(2), word(28 + padded.length + binary.length)];
  const chunks = [word(padded.length), Buffer.from('JSON'), padded, word(binary.length), Buffer.from('BIN\0'), binary];
  return Buffer.concat([...header, ...chunks]);
}

/** Loads JSON or any source into a new world, which the end of the test hands back. */
export async function load(source, options = {}) {
  const world = newWorld();
  const added = await loadGltf(world, source.asset ? bytesOf(source) : source, options);
  const run = (seconds) => {
    for (let step = 0; step < Math.round(60 * seconds); step++) world.step();
  };
  const collider = (node) => added.colliders.get(node)[0];
  return { world, added, run, collider, body: (node) => added.bodies.get(node) };
}

export function newWorld() {
  const world = new World();
  onTestFinished(() => world.dispose());
  return world;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dunlin-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function expectNear(actual, expected, tolerance = 1e-5) {
  const [found, wanted] = [[actual.toArray?.() ?? actual].flat(), [expected].flat()];
  const close = found.length === wanted.length && found.every((value, at) => Math.abs(value - wanted[at]) <= tolerance);
  expect(close, `got ${found}, want ${wanted} within ${tolerance}`).toBe(true);
}

/** Checks the box around a collider's shape, in the collider's own space. */
export function expectBounds(collider, low, high, tolerance = 1e-5) {
  const { min, max } = collider.shape().aabb({});
  expectNear([...min.toArray(), ...max.toArray()], [...low, ...high], tolerance);
}

export async function expectRefusal(loading, code, words) {
  const error = await loading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: 'DunlinError', code });
  expect(error.message).toMatch(words);
  expect(error.message).not.toContain('\n');
}
