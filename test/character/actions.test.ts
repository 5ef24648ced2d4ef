import { Climb, Crouch, Dash, Jump, Knockback, WallSlide } from 'dunlin/character';
import { describe, expect, test } from 'vitest';
import { everywhere, FLOAT, G, HALF, near, within, yawOf } from './stage.js';

everywhere((make, dt, dimension) => {
  describe('Crouch', () => {
    const croucher = (config, options) =>
      make({
        ...options,
        actions: { crouch: new Crouch({ floatOffset: -0.3, ...config }), jump: new Jump({ height: 1 }) },
      });

    test('it sinks by floatOffset and rises again, with no overshoot', () => {
      const { play, hero, y } = croucher();
      near(play(0.5, () => hero.action('crouch')).dip, -0.3, 0.003);
      expect(hero.currentAction().memory.phase).toBe('maintaining');
      near(y(), FLOAT - 0.3, 0.001);
      near(play(0.5).peak, 0, 0.003);
      expect(hero.actionName()).toBeNull();
    });

    test.each([
      [{ heightChangeImpulseLimit: 1 }, -0.1],
      [{ heightChangeImpulseForDuration: 0.2 }, -0.3 * (1 - Math.exp(-0.5))],
      [{ heightChangeImpulseForDuration: 99 }, -0.3 * (1 - Math.exp(-0.1))],
    ])('%j sets how far it sinks in 0.1 s, on a soft spring', (config, depth) => {
      const { play, hero } = croucher(config, { walk: { springStrength: 4 } });
      near(play(0.1, () => hero.action('crouch')).dip, depth, 0.002);
    });

    test('under a roof it stays down and cannot jump, until all of it is clear', () => {
      const { block, go, play, hero, y } = croucher();
      play(0.5, () => hero.action('crouch'));
      block(-1, 1, FLOAT + HALF - 0.2, 5);
      expect(play(0.5, () => hero.action('jump')).starts).toHaveLength(0);
      go(0.5);
      const { steps } = play(1.5);
      within(steps.find((step) => step.y > FLOAT - 0.29).x, 1.25, 1.45);
      near(y(), FLOAT, 0.002);
    });

    test.each([
      [{}, null],
      [{ distanceToColliderTop: 0.9 }, 'crouch'],
      [{ sensorExtraDistance: 0.2 }, 'crouch'],
    ])('with a headroom of %j, a roof 0.1 m overhead leaves it in %s', (headroom, action) => {
      const { block, play, hero } = croucher({}, { walk: { headroom } });
      block(-1, 1, FLOAT + HALF + 0.1, 5);
      play(0.8, (t) => t < 0.3 && hero.action('crouch'));
      expect(hero.actionName()).toBe(action);
    });

    test('with no headroom probe, a roof does not stop a jump from starting', () => {
      const { block, play, hero } = croucher({}, { walk: { headroom: null } });
      play(0.5, () => hero.action('crouch'));
      block(-1, 1, FLOAT + HALF - 0.2, 5);
      expect(play(0.1, () => hero.action('jump')).starts).toHaveLength(1);
    });

    test('held, it waits for the ground, and comes back after a full jump', () => {
      const { play, hero } = croucher({}, { start: [0, 3] });
      const { starts, steps } = play(2.5, (t) => {
        hero.action('crouch');
        if (t > 1) hero.action('jump');
      });
      expect(starts.map((step) => step.action)).toEqual(['crouch', 'jump', 'crouch']);
      expect(starts[0].t).toBeGreaterThan(0.3);
      near(Math.max(...steps.filter((step) => step.t > 1).map((step) => step.y)), FLOAT + 1, 0.01);
    });

    test('modifyBasis slows it while it lasts', () => {
      const modifyBasis = { crouch: (config, run) => Object.assign(config, { speed: config.speed * run.payload }) };
      const { go, play, hero, vx } = croucher({}, { character: { modifyBasis } });
      go(1);
      play(0.5, () => hero.action('crouch', undefined, 0.25));
      near(vx(), 1, 1e-4);
      play(0.5);
      near(vx(), 4, 1e-4);
    });
  });

  describe('Dash', () => {
    const dasher = (config, options) =>
      make({ ...options, actions: { dash: new Dash(config), jump: new Jump({ height: 1 }), hit: new Knockback() } });

    test.each([
      { speed: 20, acceleration: 400, brakeToSpeed: 4, brakeAcceleration: 400 },
      { speed: 10, acceleration: 50, brakeToSpeed: 6, brakeAcceleration: 20 },
    ])('%j gives that course', (config) => {
      const { speed, acceleration, brakeToSpeed, brakeAcceleration } = config;
      const { play, hero, v } = dasher(config, { floor: false });
      hero.actionTrigger('dash', { displacement: v(5, 0), allowInAir: true });
      const { steps } = play(1);
      const end = steps.find((step) => step.kind === 'ended');
      near(steps[0].vx, acceleration * dt, 1e-3);
      near(Math.max(...steps.map((step) => step.vx)), speed, 1e-3);
      near(end.vx, brakeToSpeed, 1e-3);
      const stop = 5 + (speed * speed - brakeToSpeed * brakeToSpeed) / (2 * brakeAcceleration);
      within(end.x, stop - 0.001, stop + 0.05 + brakeToSpeed * dt);
      near(end.y, FLOAT, 1e-4);
    });

    test('horizontalDistance and verticalDistance scale the displacement', () => {
      const { play, hero, v } = dasher({
        horizontalDistance: 3,
        verticalDistance: 2,
        brakeToSpeed: 0,
        brakeAcceleration: Infinity,
      });
      hero.actionTrigger('dash', { displacement: v(1, 2) });
      const end = play(1).steps.find((step) => step.kind === 'ended');
      near(end.x, 3, 0.05);
      near(end.y, FLOAT + 4, 0.06);
    });

    test('a wall ends it, and it goes through none', () => {
      const { block, play, hero, v, x } = dasher({ speed: 80 });
      block(3, 3.05, 0, 5);
      hero.actionTrigger('dash', { displacement: v(20, 0) });
      within(
        play(1).when((step) => step.kind === 'ended'),
        0.11,
        0.13 + 3 * dt,
      );
      // The step that meets the wall goes on braking at 60 m/s², which backs it off a little.
      within(x(), 2.69 - 60 * dt * dt, 2.71);
    });

    test('it refuses cancels, and a displacement of zero', () => {
      const { play, hero, v } = dasher();
      hero.actionTrigger('dash', { displacement: v(0, 0) });
      expect(play(0.1).starts).toHaveLength(0);
      hero.actionTrigger('dash', { displacement: v(8, 0) });
      play(0.1);
      hero.actionInterrupt('hit', { shove: v(-9, 0) });
      expect(play(0.2, () => hero.action('jump')).starts).toHaveLength(0);
    });

    test.each([
      [0.3, 1],
      [0.05, 0],
    ])('in the air, an inputBufferTime of %s gives %s dashes', (inputBufferTime, count) => {
      const { play, hero, v } = dasher({ inputBufferTime }, { start: [0, FLOAT + 0.8] });
      expect(play(1, () => hero.action('dash', { displacement: v(2, 0) })).starts).toHaveLength(count);
    });
  });

  describe('Knockback', () => {
    function shoved(config, options, east = 0, shove = [8, 0]) {
      const set = make({ ...options, actions: { hit: new Knockback(config), jump: new Jump({ height: 1 }) } });
      set.play(dt);
      set.go(east);
      set.hero.actionInterrupt('hit', { shove: set.v(...shove) });
      return set;
    }

    test('it adds the shove, which wears off slowly and then fast, and no jump ends it', () => {
      const { play, hero, vx } = shoved();
      const { steps, starts } = play(0.2, (t) => t > 0.05 && hero.action('jump'));
      near(steps[0].vx, 8, 1e-4);
      expect(starts).toHaveLength(1);
      within(vx(), 2, 7);
      play(1);
      expect([vx(), hero.actionName()]).toEqual([0, null]);
    });

    test.each([
      [{ accelerationLimit: 5 }, true, 5],
      [{ airAccelerationLimit: 2 }, false, 2],
    ])('with a barrier that does not fade, %j is the braking', (config, floor, braking) => {
      const { play, vx } = shoved({ ...config, barrierStrengthDiminishing: 0 }, { floor }, -1);
      play(0.5 + dt);
      near(vx(), 8 - braking / 2, 0.01);
    });

    test.each([1, 4])('a barrierStrengthDiminishing of %s follows its equation', (exponent) => {
      const { play, vx } = shoved({ barrierStrengthDiminishing: exponent }, { walk: { acceleration: 10 } });
      play(0.3 + dt);
      let speed = 8;
      for (let step = 0; step < 3000; step++) speed -= 1e-4 * (15 - 12 * (speed / 8) ** exponent);
      near(vx(), speed, 0.02);
    });

    test.each([0.1, 0.4])('going along with it ends it after a noPushTimeout of %s', (noPushTimeout) => {
      const { play } = shoved({ noPushTimeout }, {}, 1, [2, 0]);
      near(
        play(1).when((step) => step.kind === 'ended'),
        noPushTimeout + dt,
        1.01 * dt,
      );
    });

    test('an upward shove throws it', () => {
      near(shoved({}, {}, 0, [2, 6]).play(1).peak, 36 / (2 * G), 0.005);
    });

    test('a shove of zero starts and ends', () => {
      expect(
        shoved({}, {}, 0, [0, 0])
          .play(3 * dt)
          .steps.map((step) => step.kind),
      ).toEqual(['started', 'ended', 'none']);
    });
  });

  describe('WallSlide', () => {
    function slider(config, input = {}) {
      const set = make({ floor: false, actions: { slide: new WallSlide(config) } });
      const feed = () =>
        set.hero.action('slide', { contactPointWithWall: set.v(1, set.y()), normal: set.v(-2, 0), ...input });
      return { ...set, slide: (seconds) => set.play(seconds, feed) };
    }

    test('it caps a fall at maxFallSpeed until it is released, and leaves a rise alone', () => {
      const { body, v, slide, play, vy, hero } = slider({ maxFallSpeed: 1.5 });
      body.setLinearVelocity(v(0, 3));
      near(slide(1).peak, 9 / (2 * G), 0.003);
      near(vy(), -1.5, 1e-4);
      play(0.5);
      expect(hero.actionName()).toBeNull();
      expect(vy()).toBeLessThan(-10);
      slide(dt);
      near(vy(), -1.5, 1e-4);
    });

    test('it keeps maintainDistance', () => {
      const { go, slide } = slider({ maintainDistance: 0.7 });
      go(1);
      for (const { x } of slide(0.3).steps) near(x, 0.3, 1e-4);
    });

    if (dimension === 3) {
      test('along the wall it keeps to maxSidewaysSpeed and maxSidewaysAcceleration', () => {
        const { body, hero, slide } = slider(
          { maxSidewaysSpeed: 1.5, maxSidewaysAcceleration: 2 },
          { forceForward: [1, 0, 0] },
        );
        hero.move({ desiredMotion: [0, 0, 1] });
        slide(0.5);
        near(body.linearVelocity().z, 1, 1e-3);
        body.setLinearVelocity([0, 0, 3]);
        slide(0.5);
        near(body.linearVelocity().z, 2, 1e-3);
        slide(0.5);
        near(body.linearVelocity().z, 1.5, 1e-3);
        near(yawOf(body), -Math.PI / 2, 1e-3);
      });
    }
  });

  describe('Climb', () => {
    function climber(config) {
      const set = make({ actions: { climb: new Climb(config), jump: new Jump({ height: 1 }) } });
      const feed = (up, more) =>
        set.hero.action('climb', {
          anchor: set.v(1, 9),
          desiredVecToAnchor: set.v(0.4, 0),
          desiredClimbMotion: set.v(5, up),
          ...more,
        });
      return { ...set, climb: (seconds, up, more) => set.play(seconds, () => feed(up, more)) };
    }

    test('it climbs at climbSpeed with climbAcceleration, beside its anchor, and hangs still', () => {
      const { climb, go, hero, x, y } = climber({ climbSpeed: 2, climbAcceleration: 4 });
      go(-1);
      climb(1.5, 1);
      near(y(), FLOAT + 0.5 + 2, 0.002);
      near(x(), 0.6, 0.002);
      near(hero.currentAction().memory.climbingVelocity.y, 2, 1e-4);
      climb(1.5, 0);
      near(y(), FLOAT + 3, 0.002);
    });

    test.each([
      [{ anchorSpeed: 1 }, 0.3],
      [{ anchorAcceleration: 2 }, 0.09],
    ])('%j limits the pull to the anchor', (config, distance) => {
      const { climb, x } = climber(config);
      climb(0.3, 0);
      near(x(), distance, 0.005);
    });

    test('it passes neither hard stop', () => {
      const { climb, v, y } = climber();
      const stops = { hardStopUp: v(7, 3), hardStopDown: v(7, 2) };
      near(climb(1.5, 1, stops).peak, 3 - FLOAT, 1e-3);
      near(climb(1, -1, stops).dip, 2 - FLOAT, 1e-3);
      near(y(), 2, 1e-3);
    });

    test('after a release it falls, but stays the action for its coyoteTime', () => {
      const { climb, play, vy } = climber({ coyoteTime: 0.3 });
      climb(3, 1);
      near(
        play(0.5).when((step) => step.action === null),
        0.3 + dt,
        1e-6,
      );
      expect(vy()).toBeLessThan(-3);
    });
  });

  if (dimension === 3) {
    test.each([
      [new Dash(), { displacement: [5, 0, 0], desiredForward: [-1, 0, 0] }],
      [new Knockback(), { shove: [5, 0, 0], forceForward: [-1, 0, 0] }],
      [new Climb(), { anchor: [0, 0, 0], desiredForward: [-1, 0, 0] }],
    ])('action %# faces where its input says', (action, input) => {
      const { play, hero, body } = make({ actions: { action } });
      play(0.1, () => hero.action('action', input));
      near(yawOf(body), Math.PI / 2, 0.005);
    });
  }
});
