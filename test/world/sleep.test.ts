import { describe, expect, test } from 'vitest';
import { inBothDimensions, logOf, near, run, runUntilAsleep, times } from './context.js';

inBothDimensions(({ is3d, v, box, ball, cube, turned, spin, hinge, ...make }) => {
  /** Two boxes on a floor, and one that has nothing to do with them. */
  function asleep() {
    const { world, floor } = make.floored();
    const [lower, upper] = [0.5, 1.5].map((y) => world.addBody({ position: v(0, y), colliders: [cube] }));
    world.addBody({ type: 'static', position: v(0, 19), colliders: [cube] });
    const stranger = world.addBody({ position: v(0, 20), colliders: [cube] });
    runUntilAsleep(world);
    return { world, floor, lower, upper, stranger, collider: lower.colliders()[0], ground: floor.colliders()[0] };
  }

  const WAKERS = {
    wake: ({ lower }) => lower.wake(),
    setPosition: ({ lower }) => lower.setPosition(v(5, 0.5)),
    setRotation: ({ lower }) => lower.setRotation(turned(0.3)),
    setPose: ({ lower }) => lower.setPose({ position: v(5, 0.5) }),
    setLinearVelocity: ({ lower }) => lower.setLinearVelocity(v(1, 0)),
    setAngularVelocity: ({ lower }) => lower.setAngularVelocity(spin(1)),
    setMass: ({ lower }) => lower.setMass(5),
    setCenterOfMass: ({ lower }) => lower.setCenterOfMass(v(2, 0)),
    setInertia: ({ lower }) => lower.setInertia(is3d ? [1, 2, 3] : 3),
    setGravityScale: ({ lower }) => lower.setGravityScale(-5),
    setLockedAxes: ({ lower }) => lower.setLockedAxes({ translation: 'x' }),
    setDominance: ({ lower }) => lower.setDominance(-1),
    setCanSleep: ({ lower }) => lower.setCanSleep(false),
    setEnabled: ({ lower }) => lower.setEnabled(false),
    setType: ({ lower }) => lower.setType('kinematic'),
    addCollider: ({ lower }) => lower.addCollider({ shape: cube, position: v(2, 1) }),
    remove: ({ lower }) => lower.remove(),
    'collider.remove': ({ collider }) => collider.remove(),
    'collider.setShape': ({ collider }) => collider.setShape(ball(0.2)),
    'collider.setPosition': ({ collider }) => collider.setPosition(v(3, 0)),
    'collider.setRotation': ({ collider }) => collider.setRotation(turned(0.5)),
    'collider.setDensity': ({ collider }) => collider.setDensity(9),
    'collider.setSensor': ({ collider }) => collider.setSensor(true),
    'collider.setLayers': ({ collider }) => collider.setLayers({ filters: 0 }),
    'floor.wake': ({ floor }) => floor.wake(),
    'floor.remove': ({ floor }) => floor.remove(),
    'floor.setPosition': ({ floor }) => floor.setPosition(v(0, -5)),
    'floor.setRotation': ({ floor }) => floor.setRotation(turned(0.5)),
    'floor.setEnabled': ({ floor }) => floor.setEnabled(false),
    'floor.setType': ({ floor }) => floor.setType('dynamic'),
    'ground.remove': ({ ground }) => ground.remove(),
    'ground.setShape': ({ ground }) => ground.setShape(box(5, 0.1)),
    'ground.setPosition': ({ ground }) => ground.setPosition(v(0, -3)),
    'ground.setFriction': ({ ground }) => ground.setFriction(0),
    'ground.setFrictionCombine': ({ ground }) => ground.setFrictionCombine('multiply'),
    'ground.setSensor': ({ ground }) => ground.setSensor(true),
    'ground.setLayers': ({ ground }) => ground.setLayers({ memberships: 0 }),
    'ground.setOneWay': ({ ground }) => ground.setOneWay(v(0, -1)),
    'ground.setSurfaceVelocity': ({ ground }) => ground.setSurfaceVelocity(v(1, 0)),
    'ground.setFilterPair': ({ ground }) => ground.setFilterPair(() => false),
    'ground.setModifyContacts': ({ ground }) => ground.setModifyContacts(() => false),
    'ground.setIgnoredColliders': ({ ground, collider }) => ground.setIgnoredColliders([collider]),
    addJoint: ({ world, floor, lower }) =>
      world.addJoint({ type: 'distance', body1: floor, body2: lower, limits: [3, 4] }),
    addConstraint: ({ world, floor, lower }) => world.addConstraint({ bodies: [floor, lower], solve() {} }),
  };
  test.each(Object.entries(WAKERS))('%s wakes the island at once, and no other', (_, change) => {
    const scene = asleep();
    change(scene);
    expect([scene.upper.isSleeping(), scene.stranger.isSleeping()]).toEqual([false, true]);
  });

  const INTRUDERS = {
    'a new static body': ({ world }) => world.addBody({ type: 'static', position: v(0.8, 1.5), colliders: [cube] }),
    'a new kinematic body': ({ world }) =>
      world.addBody({ type: 'kinematic', position: v(0.8, 1.5), colliders: [cube] }),
    'a new collider of the floor': ({ floor }) => floor.addCollider({ shape: cube, position: v(0.8, 2.5) }),
    'a static body that is moved there': ({ world }) =>
      world.addBody({ type: 'static', position: v(9, 9), colliders: [cube] }).setPosition(v(0.8, 1.5)),
    'a sensor that turns solid': ({ world }) => {
      const body = world.addBody({ type: 'static', position: v(0.8, 1.5), colliders: [{ shape: cube, sensor: true }] });
      run(world, 0.1);
      body.colliders()[0].setSensor(false);
    },
    'a collider whose layers now match': ({ world }) => {
      const body = world.addBody({
        type: 'static',
        position: v(0.8, 1.5),
        colliders: [{ shape: cube, layers: { filters: 0 } }],
      });
      run(world, 0.1);
      body.colliders()[0].setLayers({ filters: -1 });
    },
  };
  test.each(Object.entries(INTRUDERS))('%s pushes a sleeper aside', (_, change) => {
    const scene = asleep();
    change(scene);
    run(scene.world, 1);
    near(scene.upper.position().x, -0.2, 0.05);
  });

  test.each(
    Object.entries({
      'reading anything': ({ world, lower }) => [
        lower.mass(),
        world.castRay(v(0, 5), v(0, -1)),
        world.contacts.touching(),
      ],
      'user data': ({ lower, collider }) => [lower.setUserData(1), collider.setUserData(2)],
      'a velocity of zero': ({ lower }) => lower.setLinearVelocity(v(0, 0)),
      'the same pose': ({ floor }) => floor.setPose({ position: v(0, -1), rotation: turned(0) }),
      'the same gravity': ({ world }) => world.setGravity(world.gravity()),
      "a body's values set as they are": ({ lower }) => {
        for (const name of ['Type', 'Enabled', 'GravityScale', 'LinearDamping', 'LockedAxes', 'Dominance', 'Bullet'])
          lower[`set${name}`](lower[name[0].toLowerCase() + name.slice(1)]());
        lower.setMass(null);
      },
      "a collider's values set as they are": ({ ground }) => {
        for (const name of [
          'Shape',
          'Position',
          'Rotation',
          'Friction',
          'Sensor',
          'Layers',
          'OneWay',
          'SurfaceVelocity',
        ])
          ground[`set${name}`](ground[name[0].toLowerCase() + name.slice(1)]());
      },
      'a sensor passing through': ({ world }) =>
        world.addBody({
          type: 'kinematic',
          position: v(-2, 1),
          linearVelocity: v(9, 0),
          colliders: [{ shape: cube, sensor: true }],
        }),
      'a body landing elsewhere on the floor': ({ world }) => world.addBody({ position: v(5, 0.6), colliders: [cube] }),
      'a collider added elsewhere on the floor': ({ floor }) => floor.addCollider({ shape: cube, position: v(9, 1) }),
    }),
  )('%s wakes nobody', (_, change) => {
    const scene = asleep();
    const before = scene.upper.position();
    change(scene);
    run(scene.world, 0.4, () => expect(scene.upper.isSleeping()).toBe(true));
    expect(scene.upper.position()).toEqual(before);
  });

  test('new gravity, or turning sleep off, wakes everything', () => {
    for (const change of [(world) => world.setGravity(v(0, 5)), (world) => world.setSleep(false)]) {
      const { world } = asleep();
      change(world);
      run(world, 1);
      expect(world.stats().awakeBodies).toBe(3);
    }
  });

  test('a blow wakes a whole stack in the step that it lands', () => {
    const { world, lower, upper } = asleep();
    world.addBody({ position: v(-2, 1.5), linearVelocity: v(20, 0), colliders: [ball(0.3)] });
    run(world, 0.2, () => expect(lower.isSleeping()).toBe(upper.isSleeping()));
    expect(upper.linearVelocity().x).toBeGreaterThan(0.5);
  });

  test('sleeping and waking neither end a collision nor disturb a stack', () => {
    const { world, lower, upper } = asleep();
    const [log, before] = [logOf(world), upper.position()];
    lower.wake();
    run(world, 1, () => near(upper.position(), before, 2e-4));
    expect([upper.isSleeping(), log]).toEqual([true, []]);
  });

  test('one body that cannot sleep keeps its island awake, until it leaves', () => {
    const { world, lower, upper } = asleep();
    upper.setCanSleep(false);
    run(world, 2);
    expect(lower.isSleeping()).toBe(false);
    upper.setPosition(v(5, 0.5));
    run(world, 2);
    expect([lower.isSleeping(), upper.isSleeping()]).toEqual([true, false]);
  });

  test('a body does not fall asleep at the top of a throw or of a slow swing', () => {
    const world = make.world({ gravity: v(0, -1.6) });
    const thrown = world.addBody({ linearVelocity: v(0, 1) });
    const bob = world.addBody({ position: v(2, -10), colliders: [ball(0.1)] });
    world.addJoint({ ...hinge, body1: world.addBody({ type: 'static' }), body2: bob, anchor: v(0, 0) });
    run(world, 20, () => expect([thrown.isSleeping(), bob.isSleeping()]).toEqual([false, false]));
  });

  test('a gentle gravity still gets a body going', () => {
    const world = make.world({ gravity: v(0, -0.05) });
    const body = world.addBody({ colliders: [cube] });
    run(world, 4);
    near(body.linearVelocity().y, -0.2, 1e-3);
  });

  test('a box on a slow conveyor stays awake', () => {
    const { world } = make.floored({}, { surfaceVelocity: v(0.02, 0) });
    const body = world.addBody({ position: v(0, 0.5), colliders: [cube] });
    run(world, 5);
    near(body.position().x, 0.1, 0.005);
  });

  test('a chain sleeps and wakes as one', () => {
    const world = make.world();
    const links = [
      world.addBody({ type: 'static' }),
      ...times(4, (index) => world.addBody({ position: v(0, -1 - index), colliders: [ball(0.2)] })),
    ];
    const joints = times(4, (index) =>
      world.addJoint({ ...hinge, body1: links[index], body2: links[index + 1], anchor: v(0, -index) }),
    );
    for (const change of [
      () => links[4].applyForce(v(0, -1e-3)),
      () => links[0].setPosition(v(0, 0.01)),
      () => joints[0].setLimits([-1, 1]),
      () => joints[0].setFrame1({ position: v(0, 0.01) }),
      () => joints[0].remove(),
    ]) {
      runUntilAsleep(world);
      change();
      expect(world.stats().awakeBodies).toBe(4);
    }
  });

  test('a motor that is set the same in every frame lets its bodies sleep', () => {
    const world = make.world();
    const body2 = world.addBody({ colliders: [cube] });
    const joint = world.addJoint({ ...hinge, body1: world.addBody({ type: 'static' }), body2 });
    run(world, 2, () => joint.setMotor({ targetVelocity: 0, maxForce: 10 }));
    expect(body2.isSleeping()).toBe(true);
  });

  describe('a moving static body', () => {
    test('lifts a sleeper when it is moved a little in each step', () => {
      const { world, floor, upper } = asleep();
      run(world, 2, (time) => floor.setPosition(v(0, -1 + 0.25 * time)));
      near(upper.position().y, 2, 0.08);
    });
  });
});
