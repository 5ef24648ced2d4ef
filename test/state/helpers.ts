import { DunlinError } from 'dunlin/3d';
import { expect } from 'vitest';
import { crc32 } from '../../src/world/state/container.js';
import { dimensions, scenes } from '../engines/scenes.js';

export const inEachDimension = Object.entries(dimensions);
export const everyScene = inEachDimension.flatMap(([dimension, D]) =>
  Object.entries(scenes).map(([name, scene]) => [`${dimension} ${name}`, D, scene]),
);

export function run(world, steps) {
  for (let step = 0; step < steps; step++) world.step();
  return world;
}

/** All that users can see of a world's motion, read without the hash. */
export function motion(world) {
  return world.bodies().map((body) => [body.pose(), body.linearVelocity(), body.angularVelocity(), body.isSleeping()]);
}

/** The events from now on, with each collider as its place in order of creation. */
export function record(world) {
  const log = [];
  const place = (collider) => world.colliders().indexOf(collider);
  for (const name of ['collisionStart', 'collisionEnd'])
    world.on(name, ({ collider1, collider2 }) => log.push([name, place(collider1), place(collider2)]));
  world.on('jointBreak', ({ force }) => log.push(['jointBreak', force]));
  return log;
}

export function refusal(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(DunlinError);
    return `${error.code}: ${error.message}`;
  }
  return 'nothing was thrown';
}

/** The sections of a saved world, read as docs/saving.md says. */
export function sectionsOf(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const arrays = 28 + view.getUint32(16, true);
  const history = arrays + view.getUint32(20, true);
  const text = new TextDecoder().decode(bytes.subarray(28, arrays));
  return { text, arrays: bytes.slice(arrays, history), history: bytes.slice(history) };
}

/** A file with the right lengths and checksum, whatever its sections hold. */
export function fileOf({ text, arrays, history }) {
  const sections = [Buffer.from(text), arrays, history];
  const bytes = Buffer.concat([Buffer.from('DUNLIN\r\n'), Buffer.alloc(20), ...sections]);
  bytes.writeUInt32LE(1, 8);
  for (const [index, { length }] of sections.entries()) bytes.writeUInt32LE(length, 16 + 4 * index);
  bytes.writeUInt32LE(crc32(bytes.subarray(16)), 12);
  return bytes;
}

export function rewritten(bytes, from, to) {
  const sections = sectionsOf(bytes);
  const text = sections.text.replace(from, to);
  expect(text).not.toBe(sections.text);
  return fileOf({ ...sections, text });
}

export function fromAnotherBuild(bytes) {
  return rewritten(bytes, /"fingerprint":\d+/, '"fingerprint":0');
}
