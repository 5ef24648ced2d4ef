import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, list, near, refused, run, runUntilAsleep, size, times, within } from './context.js';

const MASSES = [1e-6, 1, 1e8];

inBothDimensions(({ is3d, v, box, ball, cube, turned, angleOf, spin, aboutZ, momentOf, hinge, ...make }) => {
  /** A bar from x = 0.5 to 1.5, joined to a static body at the origin. */
  function joined(options, { mass = 2, gravity = G, ...rest } = {}) {
    const world = make.world({ gravity: v(0, -gravity) });
    const body1 = world.addBody({ type: 'static' });
    const body = world.addBody({ position: v(1, 0), mass, colliders: [box(0.5, 0.1, 0.1)], ...rest });
    const anchor = options.type === 'distance' ? {} : { anchor: v(0, 0) };
    return { world, body, joint: world.addJoint({ body1, body2: body, ...anchor, ...options }) };
  }
  const slider = { type: 'prismatic', axis: v(0, 1) };

  describe.each(MASSES)('with a mass of %d', (mass) => {
    test('a fixed joint holds a cantilever, and reports its load', () => {
      const { world, body, joint } = joined({ type: 'fixed' }, { mass });
      runUntilAsleep(world);
      near(body.position(), v(1, 0), 1e-3);
      near([...list(joint.force().scale(1 / mass)), aboutZ(joint.torque()) / mass], [...v(0, G), G], 0.02);
    });

    test('a pendulum keeps its period', () => {
      const { world, body, joint } = joined(hinge, { mass, gravity: 0 });
      world.setGravity(v(G * Math.cos(0.2), G * Math.sin(0.2)));
      const period = 2 * Math.PI * Math.sqrt((1 + momentOf(body) / mass) / G) * (1 + 0.2 ** 2 / 16);
      run(world, 2.5 * period);
      near(joint.angle(), 0.4, 0.01);
      run(world, 0.25 * period);
      near(joint.angle(), 0.2, 0.02);
    });

    test('limits stop a hinge and a slider', () => {
      const door = joined({ ...hinge, limits: [-0.5, 1] }, { mass });
      const drawer = joined({ ...slider, limits: [-2, 1] }, { mass });
      for (const [gravity, angle, offset] of [
        [-G, -0.5, -2],
        [G, 1, 1],
      ]) {
        for (const { world } of [door, drawer]) {
          world.setGravity(v(0, gravity));
          run(world, 2, () => [
            within(door.joint.angle(), -0.51, 1.01),
            within(drawer.joint.translation(), -2.01, 1.01),
          ]);
        }
        near([door.joint.angle(), drawer.joint.translation(), drawer.body.position().x], [angle, offset, 1], 2e-3);
      }
    });

    test('a spring has its frequency, and sags g / ω²', () => {
      const { world, joint } = joined(
        { ...slider, motor: { targetPosition: 0, frequency: 1, dampingRatio: 0 } },
        { mass },
      );
      const sag = G / (2 * Math.PI) ** 2;
      run(world, 0.5);
      near(joint.translation(), -2 * sag, 0.015);
      joint.setMotor({ targetPosition: 0, frequency: 1 });
      run(world, 3);
      near(joint.translation(), -sag, 0.01);
    });

    test('a motor accelerates at maxForce / inertia, and then holds its speed', () => {
      const { world, body, joint } = joined(
        { ...hinge, motor: { targetVelocity: 3, maxForce: 2 * mass } },
        { mass, gravity: 0 },
      );
      run(world, 1);
      near([aboutZ(body.angularVelocity()), aboutZ(joint.torque()) / mass], [2 / (1 + momentOf(body) / mass), 2], 0.02);
      run(world, 2);
      near(aboutZ(body.angularVelocity()), 3, 0.01);
    });

    test('a chain of twenty swings and stays whole', () => {
      const world = make.world();
      let body1 = world.addBody({ type: 'static' });
      const joints = times(20, (link) => {
        const body2 = world.addBody({ position: v(link / 2 + 0.25, 0), mass, colliders: [box(0.25, 0.05, 0.05)] });
        const joint = world.addJoint({ ...hinge, body1, body2, anchor: v(link / 2, 0) });
        body1 = body2;
        return joint;
      });
      run(world, 5, () => within(Math.max(...joints.map((joint) => joint.distance())), 0, 0.06, 'gap'));
    });
  });

  test.each([
    ['fixed', { type: 'fixed' }],
    ['revolute', hinge],
    ['prismatic', { ...slider, axis: v(1, 2, 3) }],
    ['distance', { type: 'distance', anchor2: v(7, 4) }],
  ])('a %s joint between turned bodies starts at rest, and keeps momentum', (_, options) => {
    const world = make.weightless();
    const bodies = [
      [5, 2],
      [7, -2.5],
    ].map(([x, angle]) =>
      world.addBody({ position: v(x, 3), rotation: turned(angle), centerOfMass: v(0.2, 0.1), colliders: [cube] }),
    );
    const joint = world.addJoint({ ...options, body1: bodies[0], body2: bodies[1], anchor: v(6, 4) });
    run(world, 0.3);
    near([joint.angle(), ...list(bodies[1].position()), angleOf(bodies[1].rotation())], [0, ...v(7, 3), -2.5], 1e-4);
    bodies[0].applyLinearImpulseAtPoint(v(1, 2), v(5, 3));
    run(world, 3);
    near(bodies[0].linearVelocity().add(bodies[1].linearVelocity()), v(1, 2), 1e-3);
  });

  test('frames pull bodies into place', () => {
    const world = make.weightless();
    const [body1, body2] = [world.addBody({ type: 'static', position: v(0, 5) }), world.addBody({ colliders: [cube] })];
    const joint = world.addJoint({
      type: 'fixed',
      body1,
      body2,
      frame1: { position: v(1, 0), rotation: turned(Math.PI / 2) },
      frame2: { position: v(2, 0) },
    });
    run(world, 2);
    near([...list(body2.position()), angleOf(body2.rotation())], [...v(1, 3), Math.PI / 2], 1e-3);
    joint.setFrame1({ rotation: turned(0) });
    run(world, 2);
    near([...list(body2.position()), ...list(joint.frame1().position)], [...v(-1, 5), ...v(1, 0)], 1e-3);
  });

  describe('a distance joint', () => {
    test('is a rod that carries 3 m g at the bottom of a swing from level', () => {
      const { world, joint } = joined({ type: 'distance' });
      let most = 0;
      run(world, 1, () => {
        near(joint.distance(), 1, 2e-3);
        most = Math.max(most, size(joint.force()));
      });
      near(most, 6 * G, 1);
    });

    test('with limits is a rope: slack, and then taut', () => {
      const { world, body, joint } = joined({ type: 'distance', limits: [0, 3] }, { position: v(0, 1) });
      run(world, 0.8);
      near([body.linearVelocity().y, size(joint.force())], [-0.8 * G, 0], 1e-3);
      run(world, 1);
      near([...list(body.position()), joint.force().y], [...v(0, -3), 2 * G], 0.01);
    });

    test('with a spring stretches by g / ω², and with a motor is a winch', () => {
      const { world, joint } = joined({ type: 'distance', spring: { frequency: 2 } }, { position: v(0, -1) });
      run(world, 2);
      near(joint.distance(), 1 + G / (4 * Math.PI) ** 2, 2e-3);
      const start = joint.distance();
      joint.setMotor({ targetVelocity: 0.5 });
      run(world, 2);
      near(joint.distance(), start + 1, 0.01);
    });
  });

  describe('angles past half a turn', () => {
    test.each([5, -40, 150])('angle() counts the turns of a wheel at %d rad/s', (speed) => {
      const { world, joint } = joined(
        { ...hinge, anchor: v(1, 0) },
        { angularVelocity: spin(speed), colliders: [ball(0.5)] },
      );
      run(world, 3);
      near(joint.angle(), 3 * speed, 0.002 * Math.abs(speed));
    });

    test.each([4, -7, 20])('a motor reaches %d rad, the long way', (targetPosition) => {
      const { world, joint } = joined({ ...hinge, motor: { targetPosition, frequency: 1 } }, { gravity: 0 });
      run(world, 4);
      near(joint.angle(), targetPosition, 0.02);
    });

    test('a stiff motor on a long arm reaches a far target without tearing the joint', () => {
      const { world, joint } = joined({ ...hinge, motor: { targetPosition: 10 } }, { gravity: 0 });
      run(world, 3);
      near([joint.angle(), joint.distance()], [10, 0], 0.02);
    });

    test('limits that are set after many turns count them', () => {
      const { world, joint } = joined({ ...hinge, motor: { targetVelocity: 5, maxForce: 50 } }, { gravity: 0 });
      run(world, 3);
      joint.setLimits([-1, 20]);
      run(world, 3);
      near(joint.angle(), 20, 0.01);
      joint.setMotor({ targetVelocity: -10, maxForce: 50 });
      run(world, 4);
      near(joint.angle(), -1, 0.01);
    });

    test('a hinge that is turned by hand is followed', () => {
      const { world, body, joint } = joined({ ...hinge, anchor: v(1, 0) }, { gravity: 0 });
      for (let angle = 1; angle <= 10; angle++) {
        body.setRotation(turned(angle));
        world.step();
        near(joint.angle(), angle, 1e-3);
      }
    });
  });

  test('a motor with no speed is a brake that slips above its maxForce', () => {
    const speeds = [25, 15].map((maxForce) => {
      const { world, body } = joined({ ...slider, motor: { targetVelocity: 0, maxForce } });
      run(world, 1);
      return body.linearVelocity().y;
    });
    near(speeds, [0, 7.5 - G], 0.01);
  });

  test('a very slow motor does not fall asleep', () => {
    const { world, joint } = joined({ ...hinge, motor: { targetVelocity: 0.01 } });
    run(world, 5);
    near(joint.angle(), 0.05, 2e-3);
  });

  test('a motor turns both of two free bodies, in opposite ways', () => {
    const world = make.weightless();
    const [body1, body2] = [1, 3].map((mass) => world.addBody({ mass, colliders: [cube] }));
    world.addJoint({ ...hinge, body1, body2, motor: { targetVelocity: 4 } });
    run(world, 1);
    near([aboutZ(body1.angularVelocity()), aboutZ(body2.angularVelocity())], [-3, 1], 1e-3);
  });

  test('a cart drives at the speed of its wheels', () => {
    const { world } = make.floored();
    const body1 = world.addBody({ position: v(0, 0.5), mass: 20, colliders: [box(1, 0.1, 0.5)] });
    for (const [x, z] of is3d
      ? [
          [-1, -1],
          [-1, 1],
          [1, -1],
          [1, 1],
        ]
      : [[-1], [1]]) {
      const body2 = world.addBody({ position: v(x, 0.4, z), mass: 1, colliders: [ball(0.4)] });
      world.addJoint({ ...hinge, body1, body2, motor: { targetVelocity: -10, maxForce: 15 } });
    }
    run(world, 4);
    near(body1.linearVelocity(), v(4, 0), 0.03);
  });

  test('a spring makes limits and a weld give', () => {
    const stop = joined({ ...slider, limits: [-1, 1], spring: { frequency: 2 } });
    const weld = joined({ type: 'fixed', anchor: v(1, 0), spring: { frequency: 2 } });
    for (const { world } of [stop, weld]) run(world, 3);
    const sag = G / (4 * Math.PI) ** 2;
    near([stop.body.position().y, weld.body.position().y], [-1 - sag, -sag], 3e-3);
  });

  test('a joint to a kinematic body follows it', () => {
    const { world, body, joint } = joined({ type: 'fixed' });
    runUntilAsleep(world);
    joint.body1.setType('kinematic');
    run(world, 2, (time) => joint.body1.moveTo({ position: v(time, 0), rotation: turned(time) }));
    near(body.position().sub(joint.body1.position()), v(Math.cos(2 - 1 / 60), Math.sin(2 - 1 / 60)), 5e-3);
  });

  test('a link carries a hundred times its mass', () => {
    const { world, body, joint } = joined(hinge, { mass: 1 });
    const load = world.addBody({ position: v(2, 0), mass: 100, colliders: [ball(0.4)] });
    const second = world.addJoint({ ...hinge, body1: body, body2: load, anchor: v(1.5, 0) });
    run(world, 5, () => within(joint.distance() + second.distance(), 0, 0.08, 'gap'));
  });

  test('a hub holds more joints than there are colours', () => {
    const world = make.world();
    const hub = world.addBody({ mass: 500, colliders: [ball(1)] });
    const root = world.addJoint({ type: 'fixed', body1: world.addBody({ type: 'static' }), body2: hub });
    const joints = times(100, (index) =>
      world.addJoint({ type: 'distance', body1: hub, body2: world.addBody({ position: v(0, -2 - index) }) }),
    );
    run(world, 2);
    near([root.force().y / G, joints[99].distance()], [600, 101], 1);
  });

  describe('breaking', () => {
    test.each([
      [{ breakForce: 2.1 * G, breakTorque: 2.5 * G }, false],
      [{ breakForce: 1.9 * G }, true],
      [{ breakTorque: 1.9 * G }, true],
    ])('a cantilever of 2 kg with %o breaks: %s', (strength, breaks) => {
      const { world, body, joint } = joined({ type: 'fixed', userData: 'bolt', ...strength });
      const events = [];
      world.on('jointBreak', (event) =>
        events.push([event.joint.userData(), event.joint.isRemoved(), event.body2 === body, event.force.y > G]),
      );
      run(world, 1);
      expect(events).toEqual(breaks ? [['bolt', true, true, true]] : []);
      expect([joint.isRemoved(), body.position().y < -3, world.joints().length]).toEqual([
        breaks,
        breaks,
        breaks ? 0 : 1,
      ]);
    });

    test('a sleeping joint breaks when it is weakened, with no listener too', () => {
      const { world, joint } = joined({ type: 'fixed' });
      runUntilAsleep(world);
      joint.setBreakForce(1);
      world.step();
      expect(joint.isRemoved()).toBe(true);
    });
  });

  test('joined bodies collide only when asked to, or while the joint is off', () => {
    const { world, floor } = make.floored();
    const body2 = world.addBody({ position: v(0, 1), colliders: [cube] });
    const joint = world.addJoint({ ...slider, body1: floor, body2, limits: [-0.8, 0] });
    const heights = [
      () => {},
      () => joint.setCollideConnected(true),
      () => joint.setCollideConnected(false),
      () => joint.setEnabled(false),
      () => joint.setEnabled(true),
      () => joint.remove(),
    ].map((change) => {
      change();
      run(world, 1.5);
      return body2.position().y;
    });
    near(heights, [0.2, 0.5, 0.2, 0.5, 0.2, 0.5], 0.01);
  });

  test('a joint waits while a body is disabled or static, and goes when it is removed', () => {
    const { world, body, joint } = joined({ type: 'fixed' });
    joint.body1.setEnabled(false);
    run(world, 0.5);
    expect(body.position().y).toBeLessThan(-1);
    body.setType('static');
    joint.body1.setEnabled(true);
    world.step();
    body.setType('dynamic');
    run(world, 2);
    near(body.position(), v(1, 0), 2e-3);
    joint.body1.remove();
    expect([joint.isRemoved(), body.joints(), world.joints()]).toEqual([true, [], []]);
    refused(() => joint.angle(), /removed/, 'REMOVED');
  });

  test('a generic joint has limits and drives for each axis', () => {
    const { world, body } = joined({
      type: 'generic',
      anchor: v(1, 0),
      limits: [{ linearAxes: [1], min: -0.5, max: 0.5 }],
      drives: [
        { type: 'linear', axis: 0, targetPosition: 2, stiffness: 100, damping: 30 },
        { type: 'angular', axis: 2, mode: 'acceleration', targetVelocity: 3, damping: 20 },
      ],
    });
    run(world, 3, () => body.applyForce(v(10, 0)));
    near([...list(body.position()), aboutZ(body.angularVelocity())], [...v(3.1, -0.5), 3], 5e-3);
  });

  test('each option has a reader and a setter, and is copied', () => {
    const { joint } = joined(hinge);
    const options = {
      limits: [-1, 2],
      motor: { targetVelocity: 1 },
      spring: { frequency: 3 },
      breakForce: 5,
      breakTorque: 6,
      collideConnected: true,
      enabled: false,
      userData: 7,
    };
    for (const [name, value] of Object.entries(options)) {
      joint[`set${name[0].toUpperCase()}${name.slice(1)}`](value);
      expect(joint[name]()).toEqual(value);
    }
    options.motor.targetVelocity = 9;
    expect(joint.motor()).toEqual({ targetVelocity: 1 });
    joint.setMotor(options.motor);
    joint.setLimits(null);
    expect([joint.motor(), joint.limits(), joint.type()]).toEqual([{ targetVelocity: 9 }, null, 'revolute']);
  });
});
