// The files in versions/ were saved once and are never written again: every release must open them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kit, standIns } from '../engines/scenes.js';
import { inEachDimension, run } from './helpers.js';
import { sample } from './sample.js';

const READERS = {
  world: 'gravity timestep substeps sleep lengthUnit',
  bodies:
    'type position rotation linearVelocity angularVelocity mass centerOfMass inertia linearDamping angularDamping gravityScale lockedAxes dominance canSleep bullet enabled userData accumulatedLinearAcceleration',
  colliders:
    'shape position rotation density friction restitution frictionCombine restitutionCombine sensor layers oneWay surfaceVelocity userData',
  joints:
    'type frame1 frame2 limits swingLimit twistLimits motor spring drives breakForce breakTorque collideConnected enabled userData',
};

/** Every option of everything, to five digits. */
function options(world) {
  const read = (thing, names) => Object.fromEntries(names.split(' ').map((name) => [name, thing[name]()]));
  const bodies = world.bodies();
  const all = {
    ...Object.fromEntries(
      Object.entries(READERS).map(([list, names]) => [
        list,
        (world[list]?.() ?? [world]).map((thing) => read(thing, names)),
      ]),
    ),
    owners: world
      .colliders()
      .map((each) => [bodies.indexOf(each.body), each.ignoredColliders().length, each.filterPair()?.savedAs]),
    ends: world.joints().map(({ body1, body2 }) => [bodies.indexOf(body1), bodies.indexOf(body2)]),
    constraints: world.constraints().map((each) => each.bodies.map((body) => bodies.indexOf(body))),
  };
  return JSON.parse(
    JSON.stringify(all, (_, value) => (typeof value === 'number' ? String(Number(value.toFixed(5))) : value)),
  );
}

test.each(inEachDimension)('a %s file of version 1 holds all that it was made with', (name, D) => {
  const bytes = readFileSync(new URL(`versions/1-${name.toLowerCase()}.dunlin`, import.meta.url));
  const loaded = D.World.load(bytes, { revive: standIns(D).revive });
  const original = sample(D);
  expect(options(loaded)).toEqual(options(original));
  const { v } = kit(D);
  const [first, second] = [original, loaded].map((world) => run(world, 2).castRay(v(0.1, 0.5), v(0, -1)).distance);
  expect(second).toBeCloseTo(first, 4);
  expect(loaded.bodies().at(-1).linearVelocity().x).toBeCloseTo(original.bodies().at(-1).linearVelocity().x, 4);
});
