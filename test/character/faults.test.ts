// The faults that character controllers are known for.
import { Jump } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, FLOAT, HALF, near, RADIUS, radians, within } from './stage.js';

const jumping = (height = 2) => ({ jump: new Jump({ height }) });

everywhere((make, dt, dimension) => {
  test.each([
    [45, 44],
    [45, 45],
    [20, 19],
    [60, 58],
    [undefined, 50],
  ])('a limit of %s° lets it up %s°', (limit, degrees) => {
    const { slope, go, play, x, y } = make({ walk: limit ? { maxSlope: radians(limit) } : {} });
    slope(2, 0, radians(degrees));
    go(1);
    const { steps } = play(2);
    within(x(), 7.2, 8);
    near(y(), FLOAT + (x() - 2) * Math.tan(radians(degrees)), 0.01);
    expect(steps.some((step) => step.isAirborne)).toBe(false);
  });

  test.each([
    [45, 46],
    [20, 22],
    [45, 60],
    [45, 70],
    [45, 85],
    [undefined, 53],
  ])('a limit of %s° keeps it at the foot of %s°, without a tremor', (limit, degrees) => {
    const { slope, go, play, hero } = make({ walk: limit ? { maxSlope: radians(limit) } : {} });
    slope(2, 0, radians(degrees));
    go(1);
    within(play(1.5).peak, -0.01, 0.25);
    const places = play(0.5).steps.map((step) => step.x);
    near(Math.min(...places), Math.max(...places), 0.02);
    expect(hero.isAirborne()).toBe(false);
  });

  test.each([55, 66, 75, 82])('jumping again and again does not scale a slope of %s°', (degrees) => {
    const { slope, go, play, hero } = make({ actions: jumping(1), walk: { airAcceleration: 60 } });
    slope(2, 0, radians(degrees));
    go(1);
    within(play(4, (t) => t % 0.4 < 0.3 && hero.action('jump')).peak, 0.9, 1.7);
  });

  test('it slides down a steep slope as on ice, against its input', () => {
    const angle = radians(55);
    const { slope, go, play, x, hero } = make({ floor: false });
    slope(0, 0, angle);
    go(1);
    play(1);
    near(x(), (-9.81 * Math.sin(angle) * Math.cos(angle)) / 2, 0.05);
    expect([hero.isAirborne(), hero.basis.memory.isSlipping, hero.basis.memory.standingOn]).toEqual([true, true, null]);
  });

  test('it stands still on a walkable slope', () => {
    const { slope, play, x, y } = make({ floor: false });
    slope(0, 0, radians(45));
    play(3);
    near(x(), 0, 1e-4);
    near(y(), FLOAT, 1e-3);
  });

  test.each([
    [0.18, 0.28, 4],
    [0.18, 0.28, 0.8],
    [0.35, 0.6, 2],
  ])('stairs of %s by %s m are climbed and descended at %s m/s', (rise, run, speed) => {
    const { block, go, play, x, y } = make({ walk: { speed } });
    for (let stair = 0; stair < 8; stair++) block(1 + stair * run, 50, stair * rise, (stair + 1) * rise);
    const seconds = Math.ceil((3 + 8 * run) / speed);
    go(1);
    const up = play(seconds);
    within(x(), 0.9 * speed * seconds, speed * seconds);
    near(y(), FLOAT + 8 * rise, 0.01);
    within(up.peak, 0, 8 * rise + 0.05);
    go(-1);
    const down = play(seconds + 0.5);
    near(y(), FLOAT, 0.01);
    expect([...up.steps, ...down.steps].some((step) => step.isAirborne)).toBe(false);
  });

  test('a stair with a steep bevel is climbed slowly', () => {
    const { prism, go, play, y } = make({ walk: { speed: 0.5 } });
    const side = [
      [0.5, 0],
      [0.6, 0.25],
      [9, 0.25],
      [9, 0],
    ];
    prism(side);
    go(1);
    play(2);
    near(y(), FLOAT + 0.25, 0.01);
  });

  test.each([0.65, 0.8, 1.2])('a ledge of %s m stops it, upright', (height) => {
    const { block, go, play, x, y, tilt } = make();
    block(2, 9, 0, height);
    go(1);
    play(3);
    near(x(), 2 - RADIUS, 0.04);
    near(y(), FLOAT, 0.04);
    near(tilt(), 0, 1e-4);
  });

  const drivers = {
    velocity: ({ v }, platform, path, t) =>
      platform.setLinearVelocity(v(...path(t + dt).map((end, axis) => (end - path(t)[axis]) / dt))),
    moveTo: ({ v }, platform, path, t) => platform.moveTo({ position: v(...path(t + dt)) }),
  };
  const zigzag = (t) => 6 * Math.abs(((t + 0.5) % 2) - 1) - 3;
  const paths = {
    'a lift that jerks': (t) => [0, t < 0.5 ? 0 : zigzag(t - 0.5)],
    'a shuttle that jerks': (t) => [t < 0.5 ? 0 : zigzag(t - 0.5), 0],
    'a wheel': (t) => (t < 0.5 ? [0, 0] : [2 * Math.sin(3 * t - 1.5), 2 - 2 * Math.cos(3 * t - 1.5)]),
  };
  for (const [name, path] of Object.entries(paths)) {
    test.each(Object.keys(drivers))(`it neither sinks nor creeps on ${name}, driven by %s`, (driver) => {
      const set = make({ floor: false, start: [0, FLOAT + 0.25] });
      const platform = set.block(-1, 1, -0.25, 0.25, {}, { type: 'kinematic' });
      set.play(4, (t) => {
        near(set.x(), platform.position().x, 0.002);
        near(set.y(), platform.position().y + FLOAT + 0.25, 0.002);
        drivers[driver](set, platform, path, t);
      });
    });
  }

  test('a platform that a later controller moves carries it too', () => {
    const { world, block, v, play, x, y } = make({ floor: false, start: [0, FLOAT + 0.25] });
    const platform = block(-1, 1, -0.25, 0.25, {}, { type: 'kinematic' });
    let t = 0;
    world.addController({
      update(seconds) {
        t += seconds;
        platform.moveTo({ position: v(2 * Math.min(t, 2), Math.min(t, 2)) });
      },
    });
    play(1.9);
    near(x(), platform.position().x, 2.1 * dt);
    near(y(), platform.position().y + FLOAT + 0.25, 0.01);
    play(1);
    near(x(), 4, 0.002);
  });

  test('it does not creep on a dynamic platform that a force speeds up', () => {
    const { block, v, play, x } = make({ start: [0, FLOAT + 0.5] });
    const sledge = block(-1, 1, 0, 0.5, { friction: 0, frictionCombine: 'min' }, { type: 'dynamic', mass: 50 });
    play(3, (t) => t < 2 && sledge.applyLinearAcceleration(v(3, 0)));
    within(x(), 11.5, 12.5);
    near(x(), sledge.position().x, 0.005);
  });

  if (dimension === 3) {
    test('a turntable carries it round, and turns it', () => {
      const { block, play, body } = make({ floor: false, start: [2, FLOAT] });
      const table = block(-3, 3, -0.5, 0, {}, { type: 'kinematic' });
      play(0.2);
      table.setAngularVelocity([0, 2, 0]);
      play(10);
      const place = table.rotation().inverseMulVec3(body.position());
      near(place.x, 2, 0.005);
      near(place.z, 0, 0.005);
      near(body.rotation().angleBetween(table.rotation()), 0, 0.01);
    });
  }

  test.each([0.3, 1, 2, 5])('a jump of %s m peaks there', (height) => {
    const { play, hero } = make({ actions: jumping(height) });
    // Between two steps it can be this much higher than at either.
    within(play(1, () => hero.action('jump')).peak, height - (30 * dt * dt) / 8 - 1e-3, height + 1e-3);
  });

  test.each([1, 2, 9])('and so it does with %s substeps', (substeps) => {
    const { play, hero } = make({ actions: jumping(), world: { substeps } });
    near(play(1, () => hero.action('jump')).peak, 2, 0.006);
  });

  test.each([
    [30, 1],
    [45, 1],
    [30, -1],
    [30, 0],
  ])('and on a slope of %s°, heading %s', (degrees, east) => {
    const { slope, go, play, hero, y } = make({ floor: false, actions: jumping(3) });
    slope(0, 0, radians(degrees));
    go(east);
    play(1);
    const start = y() - FLOAT;
    const { steps } = play(0.6, () => hero.action('jump'));
    const flight = steps.filter((step) => step.action === 'jump');
    near(Math.max(...flight.map((step) => step.y)) - FLOAT - start, 3, 0.02);
  });

  test.each([3, -3])('and over a lift that moves at %s m/s', (speed) => {
    const { block, v, play, hero } = make({ floor: false, actions: jumping() });
    const lift = block(-2, 2, -1, 0, {}, { type: 'kinematic', linearVelocity: v(0, speed) });
    play(1);
    const start = lift.position().y + 0.5;
    const { steps } = play(1.5, () => hero.action('jump'));
    near(Math.max(...steps.map((step) => step.y - FLOAT - start - speed * step.t)), 2, 0.01);
  });

  test('and off a loose crate, and straight after each landing', () => {
    const { block, play, hero } = make({
      start: [0, FLOAT + 1],
      actions: { jump: new Jump({ height: 2, rescheduleCooldown: 0 }) },
    });
    block(-0.5, 0.5, 0, 1, {}, { type: 'dynamic' });
    play(1);
    const { steps } = play(4, () => hero.action('jump'));
    const peaks = steps.filter((step, index) => step.y > steps[index - 1]?.y && step.y >= steps[index + 1]?.y);
    expect(peaks.length).toBeGreaterThan(3);
    for (const { y } of peaks) near(y - FLOAT - 1, 2, 0.04);
  });

  test.each([0.1, 0.25, 1, 5])('a step of %s s launches nothing', (seconds) => {
    for (const start of [FLOAT - 0.3, FLOAT + 0.4, FLOAT + 3]) {
      const { world, play, y } = make({ start: [0, start] });
      play(dt);
      world.step(seconds);
      const { peak, dip } = play(1.5);
      within(peak, -0.01, Math.max(start - FLOAT, 0.01));
      within(dip, -0.42, 0.01);
      near(y(), FLOAT, 0.01);
    }
  });

  test('nor does a long step over the top of a ramp', () => {
    const { prism, world, go, play, x } = make();
    const side = [
      [0, 0],
      [3, 3],
      [30, 3],
      [30, 0],
    ];
    prism(side);
    go(1);
    while (x() < 2.6) play(dt);
    world.step(0.5);
    near(play(1).peak, 3, 0.05);
  });

  test.each([5, 11, 30, 31, 32, 100])('a fall of %s m ends with no bounce', (height) => {
    for (const degrees of [0, 35]) {
      const { slope, play, x, y } = make({ floor: false, start: [0, height] });
      slope(0, 0, radians(degrees));
      const { steps } = play(3.5);
      const landed = steps.slice(steps.findIndex((step) => !step.isAirborne) + 1);
      within(
        Math.max(...landed.map((step) => step.y - step.x * Math.tan(radians(degrees)))),
        FLOAT - 0.01,
        FLOAT + 0.01,
      );
      near(x(), 0, 0.1);
      near(y(), FLOAT, 0.1);
    }
  });

  test('nor does a long frame in mid jump', () => {
    const { world, play, hero } = make({ actions: jumping() });
    play(0.1, () => hero.action('jump'));
    world.step(0.2);
    near(play(1, () => hero.action('jump')).peak, 2, 0.01);
  });

  test.each([undefined, 'max', 'average'])(
    'a rough wall (%s) that it pushes against changes no jump',
    (frictionCombine) => {
      const [free, pushing] = [0, 1].map((east) => {
        const { block, go, play, hero } = make({ actions: jumping() });
        block(RADIUS, 5, 0, 9, { friction: 2, frictionCombine });
        go(east);
        play(0.3);
        const run = play(1.5, () => hero.action('jump'));
        return [run.peak, run.when((step) => step.action === null)];
      });
      near(pushing[0], free[0], 0.02);
      near(pushing[1], free[1], dt + 1e-9);
    },
  );

  test('a ceiling ends the rise, and takes no speed', () => {
    const { world, block, go, play, hero, vx } = make({ actions: jumping() });
    block(-50, 50, FLOAT + HALF + 0.5, 9, { friction: 2 });
    let bumps = 0;
    world.on('collisionStart', () => bumps++);
    go(1);
    play(0.5);
    const { peak, when, steps } = play(1, () => hero.action('jump'));
    near(peak, 0.5, 0.02);
    // 0.04 s up, and then a fall of 0.5 m at 29.8 m/s².
    near(
      when((step) => step.action === null),
      0.23,
      2.5 * dt,
    );
    near(Math.min(...steps.map((step) => step.vx), vx()), 4, 0.01);
    expect(bumps).toBe(1);
  });

  test('it can jump out of a gully, and out of a crack', () => {
    const gully = make({ floor: false, start: [0.3, 2.5], actions: jumping() });
    gully.slope(0, 0, radians(56));
    gully.slope(0, 0, radians(-56));
    const crack = make({ floor: false, actions: jumping() });
    crack.block(-5, -0.2, -9, 0);
    crack.block(0.2, 5, -9, 0);
    for (const { play, hero, y } of [gully, crack]) {
      play(3);
      const start = y() - FLOAT;
      within(play(1, () => hero.action('jump')).peak - start, 1.5, 2.5);
    }
  });
});
