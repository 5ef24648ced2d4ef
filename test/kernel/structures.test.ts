// The kernel's trees, colours and bundles, seen through what they must not change.
import { expect, test } from 'vitest';
import { G, inBothDimensions, list, near, randomOf, run, STEP, times, validate } from '../world/context.js';

inBothDimensions(({ v, box, ball, hinge, anyVector, anyRotation, weightless, floored, world: worldOf }) => {
  test('the broad phase finds every pair whose bounds meet, as bodies fly, come and go', () => {
    const random = randomOf(11);
    const world = weightless();
    const spawn = () =>
      world.addBody({
        type: random.pick(['dynamic', 'dynamic', 'kinematic']),
        position: anyVector(random, 8),
        rotation: anyRotation(random),
        linearVelocity: anyVector(random, random.pick([0.1, 3, 30])),
        colliders: [{ shape: box(random.between(0.05, 2), 0.2), sensor: true }],
      });
    const bodies = times(120, spawn);
    let met = 0;
    for (let step = 0; step < 40; step++) {
      for (const index of times(step === 20 ? 60 : 3, () => Math.floor(random.between(0, bodies.length)))) {
        bodies[index].remove();
        bodies[index] = spawn();
      }
      const boxes = bodies.map((body) => {
        const [collider] = body.colliders();
        const { min, max } = collider.shape().aabb({ position: body.position(), rotation: body.rotation() });
        return { collider, min: list(min), max: list(max) };
      });
      world.step();
      validate(world);
      for (const [index, a] of boxes.entries()) {
        for (const b of boxes.slice(0, index)) {
          if (!a.min.every((low, axis) => low <= b.max[axis] && b.min[axis] <= a.max[axis])) continue;
          if (!world.contacts.contains(a.collider, b.collider)) throw new Error(`a pair is missing in step ${step}`);
          met++;
        }
      }
    }
    expect(met).toBeGreaterThan(300);
  });

  test('a body with more contacts than there are colours carries them all', () => {
    const { world, floor } = floored({ sleep: false });
    const plank = world.addBody({ position: v(0, 0.25), mass: 50, colliders: [box(25, 0.25, 1)] });
    const load = times(100, (index) =>
      world.addBody({ position: v(0.45 * index - 22.275, 0.7), mass: 1, colliders: [box(0.2)] }),
    );
    run(world, 1);
    const pair = world.contacts.get(floor.colliders()[0], plank.colliders()[0]);
    near(pair.totalNormalImpulseMagnitude() / STEP, 150 * G, 3, 'weight');
    for (const body of load) near(body.position().y, 0.7, 0.01, 'height');
  });

  test('a body with more joints than there are colours holds them all', () => {
    const world = worldOf({ sleep: false });
    const beam = world.addBody({
      mass: 100,
      colliders: [{ shape: box(25, 0.25), sensor: true }],
      inertia: world.dimension === 2 ? 1e4 : [1e4, 1e4, 1e4],
    });
    const mount = world.addJoint({ type: 'fixed', body1: world.addBody({ type: 'static' }), body2: beam });
    for (let index = 0; index < 100; index++) {
      const x = 0.45 * index - 22.275;
      const weight = world.addBody({ position: v(x, -1), mass: 1, colliders: [ball(0.1)] });
      world.addJoint({ ...hinge, body1: beam, body2: weight, anchor: v(x, 0) });
    }
    run(world, 1);
    near(mount.force(), v(0, 200 * G), 2, 'force');
  });

  test('what shares its bundles changes no bit of a body', () => {
    function topple(strangers) {
      const { world } = floored();
      const drop = (x, y, shape, restitution) =>
        world.addBody({ position: v(x, y), colliders: [{ shape, restitution }] });
      const tower = times(5, (level) => drop(0.2 * level, 0.6 + 1.1 * level, box(0.5), 0));
      world.addJoint({ ...hinge, body1: tower[3], body2: tower[4] });
      for (let index = 0; index < strangers; index++) {
        const [body1, body2] = times(2, (level) =>
          drop(20 + 2 * index, 1 + level, index % 2 ? ball(0.4) : box(0.4), 0.6),
        );
        if (index % 3 === 0) world.addJoint({ ...hinge, body1, body2 });
      }
      run(world, 2);
      return world.readPoses(tower);
    }
    for (const strangers of [1, 2, 7]) expect(topple(strangers)).toEqual(topple(0));
  });
});
