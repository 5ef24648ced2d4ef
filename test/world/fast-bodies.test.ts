import { describe, expect, test } from 'vitest';
import { inBothDimensions, logOf, near, randomOf, run, size, times, within } from './context.js';
import { awkwardShapes, grounds, meshBox, solidShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, is3d, v, box, ball, cube, spin, turned, anyVector, anyRotation } = space;
  const shots = Object.entries({ ...solidShapes(space), ...awkwardShapes(space) });

  describe.each(Object.entries(grounds(space)))('a %s stops', (_, ground) => {
    test.each(shots)('a small, fast, spinning %s', (_, shape) => {
      const random = randomOf(13);
      const world = space.weightless();
      world.addBody({ type: 'static', colliders: [ground] });
      const body = world.addBody({ colliders: [shape.scaled(0.2)] });
      for (const speed of [15, 60, 300, 2000]) {
        body.setPose({
          position: v(random.between(-1, 1), random.between(1, 3), random.between(-1, 1)),
          rotation: anyRotation(random),
        });
        body.setLinearVelocity(v(0.1 * speed, -speed));
        body.setAngularVelocity(is3d ? anyVector(random, 30) : random.between(-30, 30));
        for (let step = 0; step < 20 && Math.max(...body.position().abs().toArray()) < 4; step++) {
          within(body.colliders()[0].aabb().max.y, -0.01, 9, `top at ${speed} m/s`);
          world.step();
        }
        within(body.linearVelocity().y, -0.5 * speed, speed, `rebound from ${speed} m/s`);
      }
    });
  });

  test('a mesh that is fast from the very first step is stopped', () => {
    const world = space.weightless();
    world.addBody({ type: 'static', colliders: [box(9, 0.005)] });
    const body = world.addBody({ position: v(0, 2), linearVelocity: v(0, -300), colliders: [meshBox(space, 0.1)] });
    run(world, 0.2, () => within(body.position().y, 0, 9, 'height'));
  });

  test('elastic balls never leave a thin room, and keep their speed', () => {
    const random = randomOf(17);
    const world = space.weightless();
    const room = is3d
      ? meshBox(space, 2)
      : space.strip([
          [-2, -2],
          [2, -2],
          [2, 2],
          [-2, 2],
          [-2, -2],
        ]);
    const elastic = { restitution: 1, friction: 0 };
    world.addBody({ type: 'static', colliders: [{ shape: room, ...elastic }] });
    const balls = times(20, () =>
      world.addBody({
        position: anyVector(random, 1.5),
        linearVelocity: anyVector(random, 150),
        colliders: [{ shape: ball(0.1), layers: { memberships: 2, filters: 1 }, ...elastic }],
      }),
    );
    const energy = () => balls.reduce((sum, body) => sum + size(body.linearVelocity()) ** 2, 0);
    const start = energy();
    run(world, 5, () => {
      for (const body of balls) near(body.position(), v(0, 0), 2);
    });
    within(energy(), 0.99 * start, 1.01 * start, 'energy');
  });

  test('a body that is struck hard is not driven through the wall behind it', () => {
    const world = space.weightless();
    world.addBody({ type: 'static', position: v(1, 0), colliders: [box(0.01, 5, 5)] });
    const light = world.addBody({ position: v(0.89, 0), mass: 0.1, colliders: [ball(0.1)] });
    world.addBody({ position: v(-3, 0), mass: 10, linearVelocity: v(80, 0), bullet: true, colliders: [cube] });
    run(world, 1, () => within(light.position().x, -90, 1));
  });

  test('a spinning plank does not cut through a thin post', () => {
    const world = space.weightless();
    world.addBody({ type: 'static', position: v(0, 1.5), colliders: [box(0.02, 0.02, 1)] });
    const plank = world.addBody({
      angularVelocity: spin(70),
      lockedAxes: { translation: is3d ? 'xyz' : 'xy' },
      colliders: [box(2, 0.03, 0.1)],
    });
    run(world, 0.5, () => within(space.angleOf(plank.rotation()), 0, Math.PI / 2));
  });

  test('a fast body loses no time when it skims the ground or misses a wall', () => {
    const { world } = space.floored({}, { friction: 0 });
    world.addBody({ type: 'static', position: v(0, 1.25), colliders: [box(0.1, 1, 1)] });
    const body = world.addBody({
      position: v(-45, 0.1),
      linearVelocity: v(180, 0),
      colliders: [{ shape: box(0.1), friction: 0 }],
    });
    run(world, 0.5);
    near(body.position(), v(45, 0.1), 0.005);
  });

  test('a fast ball glances off at the angle it came, with one event', () => {
    const { world } = space.floored({ gravity: v(0, 0) }, { restitution: 1, friction: 0 });
    const colliders = [{ shape: ball(0.05), restitution: 1, friction: 0 }];
    const body = world.addBody({ position: v(-10, 7), linearVelocity: v(100, -100), userData: 'ball', colliders });
    const log = logOf(world);
    run(world, 0.5);
    near(body.linearVelocity(), v(100, 100), 0.5);
    expect(log).toEqual(['+floor ball', '-floor ball']);
  });

  test('a wall that was added or moved just now stops a fast body', () => {
    const world = space.weightless();
    const body = world.addBody({ linearVelocity: v(300, 0), colliders: [ball(0.05)] });
    const wall = world.addBody({ type: 'static', position: v(0, 50), colliders: [box(0.01, 1, 1)] });
    world.step();
    wall.setPosition(v(7, 0));
    run(world, 0.2);
    near(body.position().x, 6.94, 0.01);
  });

  describe('a bullet', () => {
    const TARGETS = {
      plate: box(0.02, 1, 1),
      mesh: meshBox(space, 0.02, 1, 1),
      compound: new dunlin.Compound([{ shape: box(1, 0.02, 1), rotation: turned(Math.PI / 2) }]),
    };
    test.each(
      Object.keys(TARGETS).flatMap((name) => [
        ['dynamic', name],
        ['kinematic', name],
      ]),
    )('hits a sleeping %s %s', (type, name) => {
      const world = space.weightless();
      const target = world.addBody({ type, position: v(7.3, 0), mass: 3, colliders: [TARGETS[name]] });
      run(world, 1);
      const shot = world.addBody({ linearVelocity: v(400, 0), mass: 1, bullet: true, colliders: [ball(0.03)] });
      run(world, 0.2, () => expect(shot.position().x).toBeLessThan(target.position().x));
      const speed = type === 'dynamic' ? 100 : 0;
      near([shot.linearVelocity().x, target.linearVelocity().x], [speed, speed], 2);
    });

    test('is hit by a fast paddle', () => {
      const world = space.weightless();
      const paddle = world.addBody({
        type: 'kinematic',
        position: v(-3.3, 0),
        linearVelocity: v(60, 0),
        colliders: [box(0.02, 1, 1)],
      });
      const puck = world.addBody({ bullet: true, canSleep: false, colliders: [ball(0.05)] });
      run(world, 0.3, () => expect(puck.position().x).toBeGreaterThan(paddle.position().x));
    });

    test('meets another that crosses its path at the same time, and not one that came earlier', () => {
      for (const [start, meets] of [
        [-2.5, true],
        [-1, false],
      ]) {
        const world = space.weightless();
        const options = { bullet: true, colliders: [ball(0.1)] };
        const first = world.addBody({ position: v(-2.5, 0), linearVelocity: v(200, 0), ...options });
        world.addBody({ position: v(0, start), linearVelocity: v(0, 200), ...options });
        run(world, 0.1);
        expect(first.linearVelocity().y > 50).toBe(meets);
      }
    });

    test('passes its own gun, sensors and other layers', () => {
      const world = space.weightless();
      const gun = world.addBody({ position: v(2, 0), colliders: [cube] });
      world.addBody({
        type: 'static',
        position: v(4, 0),
        colliders: [
          { shape: cube, sensor: true },
          { shape: cube, layers: { filters: 0 } },
        ],
      });
      const shot = world.addBody({ linearVelocity: v(300, 0), bullet: true, colliders: [ball(0.05)] });
      shot.colliders()[0].setIgnoredColliders(gun.colliders());
      run(world, 0.1);
      near(shot.position(), v(30, 0), 1e-3);
    });
  });
});
