import { expect, test } from 'vitest';
import { G, inBothDimensions, list, near, refused, run, runUntilAsleep, STEP, times } from './context.js';

inBothDimensions(({ dunlin, is3d, v, vector, ball, cube, turned, angleOf, spin, aboutZ, ...make }) => {
  const {
    angularInverseMass,
    applyAngularCorrection,
    applyPositionalCorrection,
    computeLagrangeUpdate,
    computeLagrangeUpdateWithGradients,
    generalizedInverseMass,
  } = dunlin;
  const weighted = { mass: 2, inertia: is3d ? [4, 4, 4] : 4 };

  /** Holds a point of a body at the origin. */
  function pin(body, local, compliance = 0) {
    return {
      bodies: [body],
      solve([solved], dt) {
        const arm = is3d ? solved.rotation().mulVec3(vector(local)) : vector(local).rotate(solved.rotation());
        const offset = solved.position().add(arm);
        const direction = offset.tryNormalize();
        if (!direction) return;
        const change = computeLagrangeUpdate(
          0,
          offset.length(),
          [generalizedInverseMass(solved, arm, direction)],
          compliance,
          dt,
        );
        applyPositionalCorrection(solved, null, change, direction, arm);
      },
    };
  }

  test('the Lagrange update is (-C - α λ / h²) / (Σ w |∇C|² + α / h²)', () => {
    near(computeLagrangeUpdate(0.5, 0.2, [1, 2], 0.01, 0.1), -0.7 / 4, 1e-12);
    near(computeLagrangeUpdateWithGradients(0.5, 0.2, [v(2, 0), vector(v(0, 1))], [1, 4], 0.01, 0.1), -0.7 / 9, 1e-12);
    expect([
      computeLagrangeUpdate(0, 1, [0, 0], 0, 0.1),
      computeLagrangeUpdateWithGradients(0, 1, [v(0, 0)], [1], 0, 0.1),
    ]).toEqual([0, 0]);
    refused(() => computeLagrangeUpdate(0, 1, [1], 0, 0), /dt/);
    refused(() => computeLagrangeUpdateWithGradients(0, 1, [], [1], 0, 1), /gradients/);
  });

  test('both methods run in each substep, the clearing first', () => {
    const world = make.world({ substeps: 3 });
    const calls = [];
    world.addConstraint({
      bodies: [world.addBody()],
      clearLagrangeMultipliers: () => calls.push(0),
      solve: (_, dt) => calls.push(dt),
    });
    world.step(0.03);
    near(calls, [0, 0.01, 0, 0.01, 0, 0.01], 1e-8);
  });

  test('bodies show their masses, and their velocities follow corrections', () => {
    const world = make.weightless({ substeps: 1 });
    const bodies = ['dynamic', 'kinematic', 'static'].map((type) =>
      world.addBody({ type, position: v(1, 2), ...weighted }),
    );
    const seen = [];
    world.addConstraint({
      bodies,
      solve(solved) {
        for (const body of solved) {
          body.translate(v(0.1, 0));
          body.rotate(spin(0.05));
          seen.push(
            body.inverseMass(),
            angularInverseMass(body, spin(1)),
            generalizedInverseMass(body, v(0, 2), v(1, 0)),
            body.position().x,
            angleOf(body.rotation()),
          );
        }
      },
    });
    world.step();
    near(seen, [0.5, 0.25, 1.5, 1.1, 0.05, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], 1e-6);
    near([bodies[0].linearVelocity().x, aboutZ(bodies[0].angularVelocity())], [0.1 / STEP, 0.05 / STEP], 1e-4);
  });

  test.each([1, 4, 12])('a weight hangs at m g compliance with %d substeps', (substeps) => {
    const world = make.world({ substeps, sleep: false });
    const body = world.addBody({ mass: 2, linearDamping: 5 });
    world.addConstraint(pin(body, v(0, 0), 0.01));
    run(world, 6);
    near(body.position(), v(0, -2 * G * 0.01), 0.017 / substeps);
  });

  test('a body that is pinned off its centre swings as a compound pendulum', () => {
    const world = make.world({ substeps: 12, sleep: false });
    const body = world.addBody({ position: v(Math.sin(0.2), -Math.cos(0.2)), rotation: turned(0.2), ...weighted });
    world.addConstraint(pin(body, v(0, 1)));
    run(world, Math.PI * Math.sqrt(3 / G));
    near(angleOf(body.rotation()), -0.2, 0.01);
  });

  test('an angular correction gears two bodies, and keeps their angular momentum', () => {
    const world = make.weightless();
    const bodies = [
      world.addBody({ angularVelocity: spin(1), ...weighted }),
      world.addBody({ inertia: is3d ? [12, 12, 12] : 12 }),
    ];
    world.addConstraint({
      bodies,
      solve([a, b], dt) {
        const weights = [angularInverseMass(a, spin(1)), angularInverseMass(b, spin(1))];
        applyAngularCorrection(
          a,
          b,
          computeLagrangeUpdate(0, angleOf(a.rotation()) - angleOf(b.rotation()), weights, 0, dt),
          spin(1),
        );
      },
    });
    run(world, 1);
    near(
      bodies.map((body) => aboutZ(body.angularVelocity())),
      [0.25, 0.25],
      1e-3,
    );
  });

  test('a constraint that pulls a box down does not pull it through the floor', () => {
    const { world, floor } = make.floored();
    floor.setPosition(v(0, 0));
    const body = world.addBody({ position: v(0, 1.5), colliders: [cube] });
    world.addConstraint(pin(body, v(0, 0), 0.03));
    run(world, 3);
    near(body.position(), v(0, 1.5), 0.02);
  });

  test('its bodies sleep and wake together, and it rests with them', () => {
    const world = make.weightless();
    const bodies = times(5, (index) => world.addBody({ position: v(3 * index, 0), colliders: [ball(1)] }));
    let calls = 0;
    const constraint = world.addConstraint({ bodies, solve: () => calls++ });
    bodies[4].setLinearVelocity(v(1, 0));
    run(world, 2);
    expect(world.stats().awakeBodies).toBe(5);
    bodies[4].setLinearVelocity(v(0, 0));
    runUntilAsleep(world);
    const before = calls;
    world.step();
    expect(calls).toBe(before);
    bodies[2].wake();
    expect(world.stats().awakeBodies).toBe(5);
    runUntilAsleep(world);
    constraint.remove();
    expect([world.stats().awakeBodies, world.constraints(), world.joints()]).toEqual([5, [], []]);
  });

  test('it waits while one of its bodies is disabled, and goes when one is removed', () => {
    const world = make.world({ substeps: 1 });
    const bodies = times(3, () => world.addBody());
    let calls = 0;
    const constraint = world.addConstraint({ bodies, solve: () => calls++ });
    for (const change of [
      () => bodies[1].setEnabled(false),
      () => bodies[1].setEnabled(true),
      () => bodies[2].remove(),
    ]) {
      change();
      world.step();
    }
    expect([calls, constraint.isRemoved()]).toEqual([1, true]);
  });

  test.each([
    [(_, body) => body.translate(v(Number.NaN, 0)), /NaN/],
    [(world) => world.step(), /during a step/],
    [(_, { body }) => body.remove(), /not change/],
  ])('a mistake in solve is thrown by the step, and spoils nothing: %#', (mistake, words) => {
    const world = make.world();
    const body = world.addBody();
    world.addConstraint({ bodies: [body], solve: ([solved]) => mistake(world, solved) });
    refused(() => world.step(), words);
    near(list(body.linearVelocity()), v(0, -G * STEP), 1e-6);
  });

  test('a body that a constraint flings out of all bounds is halted and reported', () => {
    const world = make.weightless({ timestep: 1e-6 });
    const [wild, calm] = times(2, () => world.addBody({ linearVelocity: v(1, 0) }));
    world.addConstraint({ bodies: [wild], solve: ([body]) => body.translate(v(1e9, 0)) });
    const faults = [];
    world.on('bodyFault', ({ body }) => faults.push(body));
    world.step();
    expect(faults).toEqual([wild]);
    near([wild.position().x, calm.linearVelocity().x], [0, 1], 0);
  });
});
