// One scene for both dimensions. Tests think in x and y; in 3D, everything is drawn out along z.
import * as D2 from 'dunlin/2d';
import * as D3 from 'dunlin/3d';
import { Character, Walk } from 'dunlin/character';
import { Vec3 } from 'dunlin/math';
import { describe, expect } from 'vitest';

export const G = 9.81;
/** The capsule is 1.4 m tall and 0.3 m in radius, so 0.4 m is left beneath it. */
export const FLOAT = 1.1;
export const RADIUS = 0.3;
export const HALF = 0.7;
export const RATES = [30, 60, 240];
export const radians = (degrees) => (degrees * Math.PI) / 180;

export function near(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function within(actual, low, high) {
  near(actual, (low + high) / 2, (high - low) / 2);
}

export function refused(call, words, code = 'INVALID_ARGUMENT') {
  expect(call).toThrow(expect.objectContaining({ name: 'DunlinError', code, message: expect.stringMatching(words) }));
}

export function scene(dimension, rate = 60, worldOptions = {}) {
  const D = dimension === 2 ? D2 : D3;
  const world = new D.World({ timestep: 1 / rate, ...worldOptions });
  const v = (x, y) => (dimension === 2 ? [x, y] : [x, y, 0]);
  const roll = (angle) => (dimension === 2 ? angle : [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]);
  const spin = (speed) => (dimension === 2 ? speed : [0, 0, speed]);
  const box = (x, y) => new D.Cuboid(dimension === 2 ? [x, y] : [x, y, 4]);
  /** A box by its sides. */
  const block = (left, right, bottom, top, collider = {}, body = {}) =>
    world.addBody({
      type: 'static',
      position: v((left + right) / 2, (bottom + top) / 2),
      colliders: [{ shape: box((right - left) / 2, (top - bottom) / 2), ...collider }],
      ...body,
    });
  /** A face through (x, y) that rises eastward, and goes on for 40 m each way. */
  const slope = (x, y, angle) =>
    world.addBody({
      type: 'static',
      position: v(x + Math.sin(angle), y - Math.cos(angle)),
      rotation: roll(angle),
      colliders: [box(40, 1)],
    });
  /** A convex solid by its corners in x and y. */
  const prism = (corners) =>
    world.addBody({
      type: 'static',
      colliders: [
        new D.ConvexHull(
          dimension === 2
            ? corners
            : corners.flatMap((corner) => [
                [...corner, -2],
                [...corner, 2],
              ]),
        ),
      ],
    });
  return { D, world, prism, v, roll, spin, box, block, slope };
}

export function stage(dimension, rate, options = {}) {
  const { floor = true, start = [0, FLOAT], walk = {}, actions = {}, character = {} } = options;
  const set = scene(dimension, rate, options.world);
  const { D, world, v } = set;
  const ground = floor ? set.block(-100, 100, -2, 0) : null;
  const body = world.addBody({ position: v(...start), colliders: [new D.Capsule(0.4, RADIUS)], ...options.body });
  const hero = new Character(body, { basis: new Walk({ floatHeight: FLOAT, ...walk }), actions, ...character });
  const [x, y] = [() => body.position().x, () => body.position().y];
  const [vx, vy] = [() => body.linearVelocity().x, () => body.linearVelocity().y];

  /** Feeds and steps. Gives what each step left, and the highest and lowest that it has been over `FLOAT`. */
  function play(seconds, feed = () => {}) {
    const steps = [];
    for (let step = 0; step < Math.round(seconds * rate); step++) {
      hero.initiateActionFeeding();
      feed(step / rate + 1e-9);
      world.step();
      const { kind } = hero.actionFlowStatus();
      steps.push({
        t: (step + 1) / rate,
        x: x(),
        y: y(),
        vx: vx(),
        vy: vy(),
        isAirborne: hero.isAirborne(),
        action: hero.actionName(),
        kind,
      });
    }
    const rises = steps.map((step) => step.y - FLOAT);
    const starts = steps.filter(({ kind }) => kind === 'started' || kind === 'cancelled');
    return { steps, starts, peak: Math.max(...rises), dip: Math.min(...rises), when: (test) => steps.find(test)?.t };
  }

  const go = (east) => hero.move({ desiredMotion: v(east, 0) });
  /** rad by which the body leans from +Y. */
  const tilt = () =>
    dimension === 2 ? Math.abs(body.rotation()) : body.rotation().mulVec3(Vec3.Y).angleBetween(Vec3.Y);
  return { ...set, ground, body, hero, play, go, x, y, vx, vy, tilt };
}

/** Runs the tests in both dimensions, at each rate. `make` is `stage` for that case. */
export function everywhere(tests, rates = RATES) {
  for (const dimension of [2, 3]) {
    for (const rate of rates) {
      describe(`${dimension}D at ${rate} Hz`, () =>
        tests((options) => stage(dimension, rate, options), 1 / rate, dimension));
    }
  }
}

/** rad about +Y from -Z, of a 3D body. */
export const yawOf = (body) => body.rotation().toEuler('YXZ')[0];
