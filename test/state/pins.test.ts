// After a change that is meant to alter results, `npm run pin` writes the new hashes.
import { describe, expect, test } from 'vitest';
import { hashes, kit, play, scenes } from '../engines/scenes.js';
import { inEachDimension, run } from './helpers.js';

test('the scenes have their pinned hashes', async () => {
  await expect(`${JSON.stringify(hashes(), null, 2)}\n`).toMatchFileSnapshot('../engines/pins.json');
});

describe.each(inEachDimension)('the hash in %s', (_, D) => {
  const { v, box, ground, turn, spin } = kit(D);

  function small() {
    const world = new D.World();
    ground(world);
    const [body1, body2] = [0.5, 1.5].map((y) => world.addBody({ position: v(0, y), colliders: [box(0.5)] }));
    world.addJoint({ type: 'distance', body1, body2 });
    return run(world, 5);
  }

  test('follows every kind of change', () => {
    const changes = [
      () => {},
      (world) => world.step(),
      (world) => world.setGravity(v(0, -9)),
      (world) => world.setTimestep(0.01),
      (world) => world.setSubsteps(5),
      (world) => world.addBody(),
      (_, body) => body.remove(),
      (_, body) => body.setPosition(v(0, 9)),
      (_, body) => body.setPosition(v(0, 9 + 2e-15)),
      (_, body) => body.setRotation(turn(1e-6)),
      (_, body) => body.setAngularVelocity(spin(1)),
      (_, body) => body.applyForce(v(1, 0)),
      (_, body) => body.setMass(2),
      (_, body) => body.setLinearDamping(1),
      (_, body) => body.setEnabled(false),
      (world) => world.colliders()[0].setFriction(0.1),
      (world) => world.colliders()[0].setFriction(0.2),
      (world) => world.colliders()[0].setShape(new D.Triangle(v(-9, 1), v(9, 1), v(0, 0))),
      (world) => world.colliders()[0].setShape(new D.Triangle(v(-9, 1), v(9, 1), v(1, 0))),
      (world) => world.joints()[0].setLimits([0, 2]),
      (world) => world.joints()[0].setLimits([0, 3]),
    ];
    const results = changes.map((change) => {
      const world = small();
      change(world, world.bodies()[1]);
      const hash = world.hash();
      world.dispose();
      return hash;
    });
    for (const hash of results) expect(hash).toMatch(/^[0-9a-f]{16}$/);
    expect(new Set(results).size).toBe(changes.length);
  });

  test('is not changed by looking: listeners, queries, profiles, snapshots and saving', () => {
    const world = scenes.churn.build(D, { profile: true });
    world.on('collisionStart', () => {});
    world.bodies()[0].setUserData('ground');
    for (let step = 0; step < 90; step += 3) {
      play(D, scenes.churn, world, step, step + 3);
      world.castRay(v(0, 9), v(0.1, -1));
      world.contacts.touching();
      world.snapshot();
      world.save();
    }
    expect(world.hash()).toBe(play(D, scenes.churn, scenes.churn.build(D), 0, 90).hash());
  });
});
