import { describe, expect, test } from 'vitest';
import { inBothDimensions, list, near, run, runUntilAsleep, STEP, size } from './context.js';

inBothDimensions(({ is3d, v, cube, turned, spin, aboutZ, ...make }) => {
  /** 2 kg with a moment of 4 kg m², its centre at (5, 1), and its own x along the world's y. */
  function pushed(options = {}) {
    const world = make.weightless();
    const mass = { mass: 2, inertia: is3d ? [4, 4, 4] : 4, centerOfMass: v(1, 0) };
    return { world, body: world.addBody({ position: v(5, 0), rotation: turned(Math.PI / 2), ...mass, ...options }) };
  }
  const motionOf = (body) => [body.linearVelocity().x, body.linearVelocity().y, aboutZ(body.angularVelocity())];
  const accumulatedOf = (body) => [
    ...list(body.accumulatedLinearAcceleration()).slice(0, 2),
    aboutZ(body.accumulatedAngularAcceleration()),
  ];

  const IMPULSES = [
    ['applyLinearImpulse', [v(6, 2)], [3, 1, 0]],
    ['applyLinearImpulseAtPoint', [v(6, 0), v(5, 3)], [3, 0, -3]],
    ['applyLocalLinearImpulse', [v(6, 0)], [0, 3, 0]],
    ['applyAngularImpulse', [spin(6)], [0, 0, 1.5]],
  ];
  const FORCES = [
    ['applyForce', [v(6, 2)], [3, 1, 0]],
    ['applyForceAtPoint', [v(6, 0), v(5, 3)], [3, 0, -3]],
    ['applyLocalForce', [v(6, 0)], [0, 3, 0]],
    ['applyTorque', [spin(6)], [0, 0, 1.5]],
    ['applyLinearAcceleration', [v(6, 2)], [6, 2, 0]],
    ['applyLinearAccelerationAtPoint', [v(6, 0), v(5, 3)], [6, 0, -6]],
    ['applyLocalLinearAcceleration', [v(6, 0)], [0, 6, 0]],
    ['applyAngularAcceleration', [spin(6)], [0, 0, 6]],
  ];

  describe.each([
    ['a body', (body) => body],
    ['nonWaking()', (body) => body.nonWaking()],
  ])('on %s', (_, forcesOf) => {
    test.each(IMPULSES)('%s acts at once', (method, given, change) => {
      const { body } = pushed();
      forcesOf(body)[method](...given);
      near(motionOf(body), change, 1e-5);
      near(accumulatedOf(forcesOf(body)), [0, 0, 0], 0);
    });

    test.each(FORCES)('%s adds up, and lasts one step', (method, given, acceleration) => {
      const { world, body } = pushed();
      const scaled = (factor) => acceleration.map((part) => part * factor);
      forcesOf(body)[method](...given);
      forcesOf(body)[method](...given);
      near(accumulatedOf(forcesOf(body)), scaled(2), 1e-5);
      near(motionOf(body), [0, 0, 0], 0);
      world.step(0.1);
      near(accumulatedOf(body), [0, 0, 0], 0);
      world.step();
      near(motionOf(body), scaled(0.2), 1e-5);
    });

    test('each accumulator can be reset alone', () => {
      const forces = forcesOf(pushed().body);
      forces.applyForceAtPoint(v(6, 0), v(5, 3));
      forces.resetAccumulatedLinearAcceleration();
      near(accumulatedOf(forces), [0, 0, -3], 1e-5);
      forces.applyForce(v(2, 0));
      forces.resetAccumulatedAngularAcceleration();
      near(accumulatedOf(forces), [1, 0, 0], 1e-5);
    });

    test('velocityAtPoint is measured from the centre of mass', () => {
      const { body } = pushed({ linearVelocity: v(1, 0), angularVelocity: spin(2) });
      near(forcesOf(body).velocityAtPoint(v(6, 3)), v(-3, 2), 1e-5);
    });
  });

  test.each([...IMPULSES, ...FORCES])('%s wakes a sleeper, unless it is zero or non-waking', (method, given) => {
    const { world, body } = pushed();
    runUntilAsleep(world);
    body[method](Array.isArray(given[0]) ? v(0, 0) : 0, ...given.slice(1));
    body.nonWaking()[method](...given);
    run(world, 0.1);
    expect(body.isSleeping()).toBe(true);
    // What a sleeper has ignored does not come back when it wakes.
    body.wake();
    world.step();
    near(motionOf(body), [0, 0, 0], 0);
    runUntilAsleep(world);
    body[method](...given);
    expect(body.isSleeping()).toBe(false);
  });

  test.each(['static', 'kinematic'])('a %s body ignores them all', (type) => {
    const { world, body } = pushed({ type });
    for (const [method, given] of [...IMPULSES, ...FORCES]) body[method](...given);
    near(accumulatedOf(body), [0, 0, 0], 0);
    world.step();
    near(motionOf(body), [0, 0, 0], 0);
  });

  test('the accumulated values leave out gravity, contacts and locked axes', () => {
    const { world } = make.floored();
    const body = world.addBody({ position: v(0, 0.5), lockedAxes: { translation: 'x' }, colliders: [cube] });
    run(world, 0.2);
    body.applyForce(v(3, 1));
    near(accumulatedOf(body), [0, 1, 0], 1e-6);
  });

  test('a force of m g holds a body still, with any number of substeps', () => {
    for (const substeps of [1, 4, 9]) {
      const world = make.world({ substeps });
      const body = world.addBody({ mass: 3 });
      run(world, 2, () => body.applyForce(world.gravity().scale(-3)));
      near(size(body.position()), 0, 1e-4);
    }
  });

  test('a force waits through a step of no length', () => {
    const { world, body } = pushed();
    body.applyForce(v(2, 0));
    world.step(0);
    world.step();
    near(body.linearVelocity().x, STEP, 1e-7);
  });

  test('a force is kept through other changes before the step', () => {
    const { world, body } = pushed();
    body.applyForce(v(2, 0));
    body.setPosition(v(0, 0));
    body.setLinearDamping(1e-9);
    world.step();
    near(body.linearVelocity().x, STEP, 1e-7);
  });
});
