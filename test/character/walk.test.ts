import { Jump } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, FLOAT, G, near, radians, within, yawOf } from './stage.js';

everywhere((make, dt, dimension) => {
  test.each([0.8, 2])('it rests at a floatHeight of %s, whatever its mass', (floatHeight) => {
    const { play, y, hero, ground } = make({
      walk: { floatHeight },
      start: [0, floatHeight + 0.2],
      body: { mass: 400 * floatHeight },
    });
    play(dt);
    expect([hero.isAirborne(), hero.basis.memory.standingOn]).toEqual([false, ground]);
    near(hero.basis.memory.standingOffset.y, 0.2, 1e-5);
    play(1);
    near(y(), floatHeight, 2e-4);
  });

  test('speed scales with the input, whose upward part is ignored', () => {
    const { hero, v, play, vx, y } = make({ walk: { speed: 3 } });
    hero.move({ desiredMotion: v(-2, 5) });
    play(1);
    near(vx(), -6, 1e-4);
    near(y(), FLOAT, 1e-4);
    near(hero.basis.memory.runningVelocity.x, -6, 1e-4);
  });

  test('acceleration is ×1 to speed up, ×2 to turn back and ×1.5 to stop', () => {
    const { go, play, x, vx } = make({ walk: { acceleration: 4, speed: 4 } });
    go(1);
    play(0.5);
    near(vx(), 2, 0.01);
    play(1);
    near(x(), 2 + 2, 0.01);
    go(-1);
    play(0.2);
    near(vx(), 4 - 8 * 0.2, 0.01);
    go(0);
    const start = x();
    play(1);
    near(x() - start, (2.4 * 2.4) / 12, 0.005);
    expect(vx()).toBe(0);
  });

  test.each([0, 3])('airAcceleration of %s steers it in the air', (airAcceleration) => {
    const { go, play, vx } = make({ floor: false, walk: { airAcceleration } });
    go(1);
    play(0.5);
    near(vx(), airAcceleration / 2, 0.01);
  });

  test.each([
    [400, 1],
    [100, 1],
    [100, 0.2],
  ])('a spring of strength %s and dampening %s moves as a damped oscillator', (springStrength, ratio) => {
    const { play } = make({ start: [0, FLOAT - 0.2], walk: { springStrength, springDampening: ratio } });
    const natural = Math.sqrt(springStrength);
    const damped = natural * Math.sqrt(1 - ratio * ratio + 1e-12);
    for (const { t, y } of play(1).steps) {
      const wave = Math.cos(damped * t) + ((ratio * natural) / damped) * Math.sin(damped * t);
      near(y - FLOAT, -0.2 * Math.exp(-ratio * natural * t) * wave, 5e-4);
    }
  });

  test.each([
    [0.6, false],
    [0.2, true],
  ])('with a clingDistance of %s, a drop of 0.5 m makes it airborne: %s', (clingDistance, flies) => {
    const { block, go, play, y } = make({ start: [0, FLOAT + 0.5], walk: { clingDistance, coyoteTime: 0 } });
    block(-5, 1, 0, 0.5);
    go(1);
    expect(play(1.5).steps.some((step) => step.isAirborne)).toBe(flies);
    near(y(), FLOAT, 0.002);
  });

  test.each([0, 0.1, 0.4])(
    'it is airborne a coyoteTime of %s after the ground goes, and only then falls faster',
    (coyoteTime) => {
      const { ground, play } = make({ walk: { coyoteTime, freeFallExtraGravity: 12 } });
      play(1);
      ground.remove();
      const { when, steps } = play(1);
      near(
        when((step) => step.isAirborne),
        coyoteTime + dt,
        1e-6,
      );
      near(steps.at(-1).vy, -G - 12 * (1 - coyoteTime), 0.01);
    },
  );

  test('freeFallExtraGravity does not act on the way up', () => {
    const { body, v, play } = make({ floor: false });
    body.setLinearVelocity(v(0, 6));
    near(play(1).peak, 36 / (2 * G), 0.005);
  });

  test('a fall ends on the spring, with no bounce and no landing in mid air', () => {
    const { play } = make({ start: [0, FLOAT + 2] });
    const { steps, dip, when } = play(2);
    const speed = Math.sqrt(2 * (G + 20) * 2);
    near(
      when((step) => !step.isAirborne),
      speed / (G + 20),
      1.01 * dt,
    );
    near(dip, -speed / (20 * Math.E), 0.02);
    within(Math.max(...steps.filter((step) => step.t > 0.5).map((step) => step.y)), FLOAT - 0.001, FLOAT + 0.001);
  });

  test('it rights itself within tiltOffsetAngvel and tiltOffsetAngacl', () => {
    const lean = (walk, seconds, angle = 1) => {
      const { body, roll, play, tilt } = make({ walk });
      body.setRotation(roll(angle));
      play(seconds);
      return tilt();
    };
    near(lean({ tiltOffsetAngvel: 1 }, 0.5), 0.5, 0.01);
    near(lean({ tiltOffsetAngacl: 1 }, 0.5), 1 - 0.125, 0.01);
    near(lean({ tiltOffsetAngacl: 4 }, 2), 0, 0.002);
    near(lean({}, 1, Math.PI), 0, 1e-3);
  });

  if (dimension === 3) {
    test('it turns at turningAngvel the short way, stops there, and keeps its heading', () => {
      const { hero, body, play } = make({ walk: { turningAngvel: 2 } });
      hero.move({ desiredForward: [3, 1, 0] });
      play(0.5);
      near(yawOf(body), -1, 0.002);
      play(0.5);
      near(yawOf(body), -Math.PI / 2, 0.001);
      hero.move({});
      body.setAngularVelocity([0, 5, 0]);
      play(0.5);
      near(yawOf(body), -Math.PI / 2, 0.001);
    });

    test('it turns right round', () => {
      const { hero, body, play } = make();
      hero.move({ desiredForward: [0, 0, 1] });
      play(0.5);
      near(Math.abs(yawOf(body)), Math.PI, 0.001);
    });
  }

  test('a sensorShape stands on an edge that a ray misses, and climbs stairs', () => {
    const { D } = make();
    const walk = { sensorShape: new D.Ball(0.25), floatHeight: FLOAT - 0.25 };
    for (const [options, stays] of [
      [walk, true],
      [{}, false],
    ]) {
      const { block, play, y, go } = make({ floor: false, start: [0.1, FLOAT], walk: options });
      block(-9, 0, -1, 0);
      block(-9, -1, 0, 0.3);
      play(0.5);
      expect(y() > FLOAT - 0.03).toBe(stays);
      if (!stays) continue;
      go(-1);
      play(1);
      near(y(), FLOAT + 0.3, 0.01);
    }
  });

  test('a conveyor carries it', () => {
    const { block, v, play, vx } = make({ floor: false });
    block(-20, 20, -1, 0, { surfaceVelocity: v(2, 1) });
    near(play(1).peak, 0, 1e-4);
    near(vx(), 2, 1e-4);
  });

  test.each([0.1, 1, 20])('it weighs on a sprung platform of %s times its mass', (share) => {
    const { world, block, v, play, y } = make({ floor: false, body: { mass: 70 } });
    const platform = block(
      -1,
      1,
      -0.2,
      0,
      {},
      { type: 'dynamic', mass: 70 * share, gravityScale: 0, lockedAxes: { rotation: dimension === 2 ? 'z' : 'xyz' } },
    );
    const stiffness = 3000 + 700 * share;
    world.addController({
      update: () =>
        platform
          .nonWaking()
          .applyForce(
            v(
              0,
              -stiffness * (platform.position().y + 0.1) - Math.min(700 * share, 5000) * platform.linearVelocity().y,
            ),
          ),
    });
    platform.setCanSleep(false);
    play(8);
    near(platform.position().y + 0.1, (-70 * G) / stiffness, 0.004);
    near(y(), platform.position().y + 0.1 + FLOAT, 0.003);
  });

  test('it tips a see-saw', () => {
    const { world, ground, block, v, play, hero } = make({ start: [2, FLOAT + 0.6], body: { mass: 70 } });
    const plank = block(-3, 3, 0.4, 0.6, {}, { type: 'dynamic', mass: 20 });
    world.addJoint({
      type: 'revolute',
      body1: ground,
      body2: plank,
      anchor: v(0, 0.5),
      collideConnected: true,
      ...(dimension === 3 && { axis: [0, 0, 1] }),
    });
    play(3);
    near(dimension === 2 ? plank.rotation() : 2 * Math.asin(plank.rotation().z), -0.134, 0.01);
    expect(hero.basis.memory.standingOn).toBe(plank);
  });

  test('it stands quietly on a very light crate, and both fall asleep', () => {
    const { block, play, body, x, y } = make({ start: [0.1, FLOAT + 0.4], body: { mass: 80 } });
    const crate = block(-0.3, 0.3, 0, 0.4, {}, { type: 'dynamic', mass: 0.5 });
    play(6);
    near(x(), 0.1, 0.02);
    near(y(), FLOAT + 0.4, 0.05);
    expect([body.isSleeping(), crate.isSleeping()]).toEqual([true, true]);
  });

  test('it falls with a falling platform, and does not speed it up', () => {
    const { block, play } = make({ floor: false, body: { mass: 70 } });
    const platform = block(-1, 1, -0.2, 0, {}, { type: 'dynamic', mass: 30 });
    play(1);
    near(platform.linearVelocity().y, -G, 0.4);
  });

  test('asleep, it wakes for the least input, for a lift and for lost ground', () => {
    const { block, v, go, play, body, x, y } = make({ floor: false });
    const lift = block(-5, 5, -1, 0, {}, { type: 'kinematic' });
    const doze = () => {
      play(1);
      expect(body.isSleeping()).toBe(true);
    };
    doze();
    go(0.005);
    play(2);
    near(x(), 0.04, 1e-3);
    go(0);
    doze();
    lift.setLinearVelocity(v(0, 0.02));
    play(1);
    near(y(), FLOAT + 0.02, 1e-3);
    lift.setLinearVelocity(v(0, 0));
    doze();
    lift.remove();
    expect(play(0.5).dip).toBeLessThan(-1);
  });

  test('its own gravity turns up, the probe and the jump', () => {
    const { block, hero, v, play, x, y, tilt } = make({
      floor: false,
      start: [0, 0],
      actions: { jump: new Jump({ height: 1 }) },
    });
    block(3, 5, -20, 20);
    hero.setGravity(v(5, 0));
    expect(hero.upDirection().toArray()).toEqual(v(-1, 0));
    play(2);
    near(x(), 3 - FLOAT, 0.002);
    near(y(), 0, 0.002);
    near(tilt(), Math.PI / 2, 0.002);
    near(Math.min(...play(1, () => hero.action('jump')).steps.map((step) => step.x)), 2 - FLOAT, 0.01);
    hero.setGravity(null);
    expect(hero.gravity().toArray()).toEqual(v(0, -G));
  });

  test('it walks round a planet', () => {
    const { D, world, hero, body, v, play } = make({ floor: false, start: [0, 5 + FLOAT] });
    world.addBody({ type: 'static', colliders: [new D.Ball(5)] });
    const { steps } = play(10, () => {
      const up = body.position().normalize();
      hero.setGravity(up.scale(-G));
      hero.move({ desiredMotion: v(up.y, -up.x) });
    });
    for (const { x, y } of steps) near(Math.hypot(x, y), 5 + FLOAT, 0.02);
    near(Math.min(...steps.map((step) => step.y)), -5 - FLOAT, 0.02);
  });
});

everywhere(
  (make, _dt, dimension) => {
    test('the probe passes what the body would pass, and what canStandOn refuses', () => {
      const character = { canStandOn: (collider) => collider.userData() !== 'slime' };
      const { block, world, body, play, y } = make({ character });
      const own = body.colliders()[0];
      own.setLayers({ filters: 1 });
      block(-1, 1, 0, 0.1, { sensor: true });
      block(-1, 1, 0, 0.15, { layers: { memberships: 2 } });
      block(-1, 1, 0, 0.2, { userData: 'slime' });
      block(-1, 1, 0, 0.25, { filterPair: () => false });
      own.setIgnoredColliders(block(-1, 1, 0, 0.3).colliders());
      const carried = block(-0.1, 0.1, 0.3, 0.35, {}, { type: 'dynamic', mass: 1e-3 });
      world.addJoint({ type: 'fixed', body1: body, body2: carried });
      play(1);
      near(y(), FLOAT, 0.01);
    });

    test('with no gravity, up is +Y and it stays where it is', () => {
      const { hero, v, play, y } = make({ floor: false, world: { gravity: dimension === 2 ? [0, 0] : [0, 0, 0] } });
      play(1);
      expect([hero.upDirection().toArray(), y()]).toEqual([v(0, 1), FLOAT]);
    });

    test('the defaults follow the length unit', () => {
      const { D } = make();
      const { block, go, play, hero, vx } = make({
        floor: false,
        world: { lengthUnit: 100 },
        start: [0, 110],
        body: { colliders: [new D.Capsule(40, 30)] },
        walk: { floatHeight: 110 },
        actions: { jump: new Jump({ height: 200 }) },
      });
      block(-5000, 5000, -100, 0);
      go(1);
      const { peak, when } = play(1.5, () => hero.action('jump'));
      near(peak + FLOAT, 310, 0.5);
      near(
        when((step) => step.action === null),
        0.76,
        0.03,
      );
      near(vx(), 400, 0.01);
    });

    test('pushing a wall on a slope does not lift it', () => {
      const { slope, block, go, play, x, y } = make({ floor: false });
      slope(0, 0, radians(30));
      block(2, 9, 0, 20);
      go(1);
      play(2);
      near(y(), FLOAT + x() * Math.tan(radians(30)), 0.02);
    });

    test('it pushes a crate', () => {
      const { block, go, play } = make({ body: { mass: 70 } });
      const crate = block(1, 3, 0, 1.5, {}, { type: 'dynamic', mass: 40 });
      go(1);
      play(2);
      expect(crate.position().x).toBeGreaterThan(7);
    });
  },
  [60],
);
