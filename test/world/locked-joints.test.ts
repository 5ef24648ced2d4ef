// A body's locked axes can repeat a joint's own locks, or contradict them.
import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, list, near, randomOf, run, size, times, within } from './context.js';

inBothDimensions(({ is3d, v, box, ball, hinge, anyVector, anyRotation, momentOf, angleOf, world: worldOf }) => {
  const RESTRAINTS = [
    { lockedAxes: { translation: 'x' } },
    { lockedAxes: { translation: 'xy' } },
    { lockedAxes: { rotation: is3d ? 'xyz' : 'z' } },
    { lockedAxes: { translation: 'y', rotation: 'z' } },
    ...(is3d
      ? [
          { lockedAxes: { rotation: 'y' } },
          { lockedAxes: { translation: 'z', rotation: 'xy' } },
          { inertia: [0.01, Infinity, 0.02] },
        ]
      : []),
  ];
  const KINDS = {
    fixed: () => ({}),
    revolute: (random) => (is3d ? { axis: anyVector(random, 1) } : {}),
    prismatic: (random) => ({ axis: anyVector(random, 1), limits: [-1, 1] }),
    ...(is3d ? { spherical: () => ({}) } : {}),
  };

  // A hinge that the locks all but jam moves in jerks, as the manual says. It is only held to not exploding.
  const SMOOTH = Object.keys(KINDS).filter((type) => type !== 'revolute');

  function joined(random, type, restraint) {
    const world = worldOf({ sleep: false });
    const shape = box(...times(3, () => random.between(0.05, 0.45)));
    const pose = { position: anyVector(random, 1), rotation: anyRotation(random) };
    const body = world.addBody({ ...pose, colliders: [shape], ...restraint });
    const bodies = [body, world.addBody({ type: 'static' })];
    const [body1, body2] = random.chance(0.5) ? bodies : bodies.toReversed();
    const joint = world.addJoint({ type, body1, body2, anchor: anyVector(random, 1), ...KINDS[type](random) });
    return { world, body, joint };
  }

  describe.each(RESTRAINTS.map((restraint) => [JSON.stringify(restraint), restraint]))('with %s', (_, restraint) => {
    test('a weld holds still at any angle, and bears no more than the weight', () => {
      const random = randomOf(1);
      for (let trial = 0; trial < 20; trial++) {
        const { world, body, joint } = joined(random, 'fixed', restraint);
        const start = body.position();
        run(world, 1);
        near(body.position(), list(start), 0.01);
        near(body.linearVelocity(), v(0, 0), 1e-3);
        within(size(joint.force()), 0, 1.01 * G * body.mass());
        world.dispose();
      }
    });

    test.each(SMOOTH)('a %s joint gives a body no more speed than its fall does', (type) => {
      const random = randomOf(2);
      for (let trial = 0; trial < 20; trial++) {
        const { world, body } = joined(random, type, restraint);
        const top = body.position().y;
        run(world, 2, () => {
          const fall = Math.max(top - body.position().y, 0);
          within(size(body.linearVelocity()), 0, Math.sqrt(2 * G * fall) + 0.5, 'speed');
        });
        world.dispose();
      }
    });

    test.each(Object.keys(KINDS))('a %s joint does not explode, even if the locks keep it from closing', (type) => {
      const random = randomOf(3);
      for (let trial = 0; trial < 40; trial++) {
        const { world, body } = joined(random, type, restraint);
        const shift = anyVector(random, trial % 2);
        body.setPosition(list(body.position()).map((part, axis) => part + shift[axis]));
        run(world, 2, () => within(size(body.linearVelocity()), 0, 30, 'speed'));
        world.dispose();
      }
    });
  });

  const lock = (kind, axes, value = 0) => ({ [`${kind}Axes`]: axes, min: value, max: value });
  const [SHIFTS, TURNS] = is3d
    ? [
        [0, 1, 2],
        [0, 1, 2],
      ]
    : [[0, 1], [2]];

  test.each([
    ['an angle', lock('angular', [2], 0.3)],
    ['an offset', { linearAxes: [1], min: 0.2, max: 0.4 }],
    ['a distance', lock('linear', SHIFTS, 0.5)],
  ])('a generic weld that is also asked for %s stays calm', (_, contradiction) => {
    const random = randomOf(4);
    for (let trial = 0; trial < 10; trial++) {
      const world = worldOf({ sleep: false });
      const body2 = world.addBody({ rotation: anyRotation(random), colliders: [box(0.2, 0.3, 0.1)] });
      const limits = [lock('linear', SHIFTS), lock('angular', TURNS), contradiction];
      const [anchor, axis] = times(2, () => anyVector(random, 1));
      world.addJoint({ type: 'generic', body1: world.addBody({ type: 'static' }), body2, anchor, axis, limits });
      run(world, 2);
      near(body2.linearVelocity(), v(0, 0), 0.01);
      near(body2.position(), v(0, 0), 0.5);
      world.dispose();
    }
  });

  const IN_PLANE = is3d ? { translation: 'z', rotation: 'xy' } : {};

  test('a pendulum that is also locked to its plane keeps its period', () => {
    const world = worldOf({ gravity: v(G * Math.cos(0.2), G * Math.sin(0.2)) });
    const body2 = world.addBody({ position: v(1, 0), colliders: [box(0.5, 0.1, 0.1)], lockedAxes: IN_PLANE });
    const joint = world.addJoint({ ...hinge, body1: world.addBody({ type: 'static' }), body2, anchor: v(0, 0) });
    const period = 2 * Math.PI * Math.sqrt((1 + momentOf(body2) / body2.mass()) / G) * (1 + 0.2 ** 2 / 16);
    run(world, 2.5 * period);
    near(joint.angle(), 0.4, 0.01);
  });

  test('a bead that is locked to a plane is still held out by a weld a metre away', () => {
    const world = worldOf();
    const body2 = world.addBody({ position: v(1, 0), colliders: [ball(0.02)], lockedAxes: IN_PLANE });
    world.addJoint({ type: 'fixed', body1: world.addBody({ type: 'static' }), body2, anchor: v(0, 0) });
    run(world, 2);
    near(body2.position(), v(1, 0), 1e-3);
  });

  test('a motor cannot turn a body that may not turn, and reports no torque', () => {
    const world = worldOf();
    const body2 = world.addBody({ position: v(1, 0), colliders: [ball(0.2)], lockedAxes: { rotation: 'z' } });
    const motor = { targetVelocity: 3 };
    const joint = world.addJoint({ ...hinge, body1: world.addBody({ type: 'static' }), body2, anchor: v(0, 0), motor });
    run(world, 1);
    near([angleOf(body2.rotation()), ...list(body2.position())], [0, ...v(1, 0)], 1e-3);
    expect(size(joint.torque())).toBeLessThan(1e-3);
  });
});
