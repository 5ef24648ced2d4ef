// Lets a test be written once for both dimensions. Scenes lie in the xy plane and turn about z.
import * as flat from 'dunlin/2d';
import * as solid from 'dunlin/3d';
import { Vec2, Vec3 } from 'dunlin/math';
import { afterEach, describe, expect } from 'vitest';

export const G = 9.81;
export const STEP = 1 / 60;

export const list = (value) => {
  if (typeof value === 'number') return [value];
  return 'x' in value ? [value.x, value.y, value.z, value.w].filter((part) => part !== undefined) : [...value];
};
export const size = (value) => Math.hypot(...list(value));
export const dot = (a, b) => list(a).reduce((sum, part, axis) => sum + part * list(b)[axis], 0);
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function fail(message, from) {
  const error = new Error(message);
  Error.captureStackTrace(error, from);
  throw error;
}

/** Numbers, arrays or vectors, equal within `tolerance` in every component. */
export function near(actual, expected, tolerance, what = 'value') {
  const [a, b] = [list(actual), list(expected)];
  if (a.length !== b.length || !a.every((part, axis) => Math.abs(part - b[axis]) <= tolerance))
    fail(`${what}: got ${a}, want ${b} within ${tolerance}`, near);
}

export function within(actual, low, high, what = 'value') {
  if (!(actual >= low && actual <= high)) fail(`${what}: got ${actual}, want ${low} to ${high}`, within);
}

export function refused(call, words, code = undefined) {
  const message = expect.stringMatching(words);
  expect(call).toThrow(expect.objectContaining({ name: 'DunlinError', message, ...(code && { code }) }));
}

/** `before` is called ahead of each step, with the time. */
export function run(world, seconds, before = (_time) => {}) {
  for (let step = 0; step < Math.round(seconds / world.timestep()); step++) {
    before(step * world.timestep());
    world.step();
  }
}

export function runUntilAsleep(world, limit = 10) {
  for (let time = 0; time < limit && world.stats().awakeBodies > 0; time += 0.1) run(world, 0.1);
  expect(world.stats().awakeBodies, `bodies awake after ${limit} s`).toBe(0);
}

/** A list that gains '+a b' for each start and '-a b' for each end, by the bodies' `userData`. */
export function logOf(world) {
  const log = [];
  world.on('collisionStart', ({ body1, body2 }) => log.push(`+${body1.userData()} ${body2.userData()}`));
  world.on('collisionEnd', ({ body1, body2 }) => log.push(`-${body1.userData()} ${body2.userData()}`));
  return log;
}

/** Seeded, by Mulberry32. */
export function randomOf(seed) {
  let state = seed;
  const between = (low, high) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), 61 | bits);
    return low + (((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * (high - low);
  };
  return {
    between,
    chance: (share) => between(0, 1) < share,
    pick: (items) => items[Math.floor(between(0, items.length))],
  };
}

/** Runs the kernel's checks of its own structures, which only the debug build has. */
export function validate(world) {
  const { calls } = world.core.kernel;
  calls.validateTrees();
  for (const body of world.bodies()) calls.validateBody(body.address);
}

const worlds = [];
afterEach(() => {
  for (const world of worlds.splice(0)) {
    if (world.core.activity !== 'disposed') validate(world);
    world.dispose();
  }
});

function contextOf(dunlin, dimension) {
  const is3d = dimension === 3;
  const v = (x, y, z = 0) => (is3d ? [x, y, z] : [x, y]);
  const box = (x, y = x, z = x) => new dunlin.Cuboid(v(x, y, z));
  const world = (options = {}) => {
    worlds.push(new dunlin.World(options));
    return worlds.at(-1);
  };
  return {
    dunlin,
    dimension,
    is3d,
    v,
    vector: (numbers) => (is3d ? Vec3 : Vec2).fromArray(numbers),
    box,
    ball: (radius) => new dunlin.Ball(radius),
    cube: box(0.5),
    /** A rotation about z, and its angle. */
    turned: (angle) => (is3d ? [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)] : angle),
    angleOf: (rotation) => (is3d ? 2 * Math.atan2(rotation.z, rotation.w) : rotation),
    /** An angular velocity, impulse or torque about z, and its size. */
    spin: (amount) => (is3d ? [0, 0, amount] : amount),
    aboutZ: (angular) => (is3d ? angular.z : angular),
    momentOf: (body) => (is3d ? body.inertia().zz : body.inertia()),
    /** The options of a revolute joint about z. */
    hinge: is3d ? { type: 'revolute', axis: [0, 0, 1] } : { type: 'revolute' },
    anyVector: (random, reach) => times(dimension, () => random.between(-reach, reach)),
    anyRotation: (random) => (is3d ? times(4, () => random.between(-1, 1)) : random.between(-Math.PI, Math.PI)),

    /** Each of these three is validated and disposed of when the test ends. */
    world,
    weightless: (options = {}) => world({ gravity: v(0, 0), ...options }),
    floored(options = {}, material = {}) {
      const made = world(options);
      const colliders = [{ shape: box(50, 1), ...material }];
      return { world: made, floor: made.addBody({ type: 'static', position: v(0, -1), colliders, userData: 'floor' }) };
    },

    /** A surface with no thickness through points [x, y], which in 3D reaches `depth` to each side. */
    strip(points, depth = 5) {
      if (!is3d) return new dunlin.Polyline(points);
      const vertices = points.flatMap(([x, y]) => [x, y, -depth, x, y, 0, x, y, depth]);
      const quad = (a) => [a, a + 1, a + 3, a + 1, a + 4, a + 3];
      return new dunlin.TriMesh(vertices, times(points.length - 1, (at) => [quad(3 * at), quad(3 * at + 1)]).flat(2));
    },

    /** A square field of `cells` cells a side. */
    field(cells, width, heightAt = (_x, _z) => 0) {
      const place = (index) => (index / cells - 0.5) * width;
      const row = (z) => times(cells + 1, (column) => heightAt(place(column), z));
      if (!is3d) return new dunlin.HeightField({ heights: row(0), size: width });
      const heights = times(cells + 1, (index) => row(place(index))).flat();
      return new dunlin.HeightField({ heights, rows: cells + 1, columns: cells + 1, size: [width, width] });
    },
  };
}

export const space3d = contextOf(solid, 3);
export const space2d = contextOf(flat, 2);

export function inBothDimensions(define) {
  for (const space of [space3d, space2d]) describe(`${space.dimension}D`, () => define(space));
}
