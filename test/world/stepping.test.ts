import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, list, near, refused, run, runUntilAsleep, STEP, times, within } from './context.js';
import { grounds, solidShapes, thinShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dimension, v, box, ball, cube, turned, angleOf, spin, hinge } = space;

  test('the defaults', () => {
    const world = space.world();
    expect([list(world.gravity()), world.timestep(), world.substeps(), world.sleep(), world.lengthUnit()]).toEqual([
      v(0, -G),
      STEP,
      4,
      true,
      1,
    ]);
  });

  describe('advance', () => {
    test.each([24, 60, 61, 144])('at %d frames a second draws a steady motion one step behind', (rate) => {
      const world = space.weightless();
      const body = world.addBody({ linearVelocity: v(3, 0), angularVelocity: spin(1), colliders: [cube] });
      let steps = 0;
      for (let frame = 1; frame <= 2 * rate; frame++) {
        steps += world.advance(1 / rate);
        const { position, rotation } = body.interpolatedPose();
        const time = Math.max(frame / rate - STEP, 0);
        near([position.x, angleOf(rotation)], [3 * time, time], 1e-4, `frame ${frame}`);
      }
      expect(steps).toBe(120);
    });

    test('gives the same bits as plain steps', () => {
      const [stepped, advanced] = [STEP, 1 / 90].map((frame) => {
        const { world } = space.floored();
        times(5, (index) => world.addBody({ position: v(index / 3, 1 + 2 * index), colliders: [cube] }));
        for (let steps = 0; steps < 100; ) steps += world.advance(frame);
        return world.readPoses(world.bodies());
      });
      expect(advanced).toEqual(stepped);
    });

    test('catches up only so far, and forgets the rest', () => {
      const world = space.world({ maxStepsPerAdvance: 3 });
      expect([world.advance(3600), world.advance(0), world.advance(STEP), space.world().advance(1e300)]).toEqual([
        3, 0, 1, 8,
      ]);
    });

    test('does not smear a teleport, a new body or a sleeper', () => {
      const { world } = space.floored();
      const [thrown, resting] = [5, 0.5].map((y) => world.addBody({ position: v(y, y), colliders: [cube] }));
      while (!resting.isSleeping()) world.advance(1.3 * STEP);
      thrown.setPosition(v(9, 9));
      for (const body of [thrown, resting, world.addBody({ position: v(1, 20), linearVelocity: v(50, 0) })])
        near(body.interpolatedPose().position, body.position(), 1e-7);
    });

    test('draws a fast body on this side of the wall that stopped it', () => {
      const world = space.weightless();
      world.addBody({ type: 'static', position: v(7, 0), colliders: [box(0.01, 1, 1)] });
      const body = world.addBody({ linearVelocity: v(300, 0), colliders: [ball(0.1)] });
      for (let frame = 0; frame < 20; frame++) {
        world.advance(STEP / 4);
        within(body.interpolatedPose().position.x, -1e-6, 6.99);
      }
    });
  });

  test('a controller runs before each step, until it is removed', () => {
    const world = space.world();
    const body = world.addBody();
    const remove = world.addController({ update: () => body.applyLinearAcceleration(v(0, G)) });
    world.advance(5 * STEP);
    remove();
    world.step();
    near(body.linearVelocity().y, -G * STEP, 1e-5);
  });

  test('readPoses writes a position and a rotation for each body, in the order asked', () => {
    const world = space.world();
    const bodies = times(3, (index) => world.addBody({ position: v(index, 2, 3), rotation: turned(index) })).reverse();
    const expected = [2, 1, 0].flatMap((index) => [...v(index, 2, 3), ...list(turned(index))]);
    for (const out of [undefined, new Float32Array(expected.length), []])
      near(world.readPoses(bodies, out), expected, 1e-6);
    near(world.readInterpolatedPoses(bodies), expected, 1e-6);
    refused(() => world.readPoses(bodies, new Float32Array(8)), /room/);
  });

  test('movedBodies is all that a renderer needs to stay right', () => {
    const { world } = space.floored();
    const bodies = times(6, (index) => world.addBody({ position: v(2 * index, 0.6 + index), colliders: [cube] }));
    const drawn = new Map();
    run(world, 4, (time) => {
      if (time === 3) bodies[0].setPosition(v(-5, 0.5));
      const moved = world.movedBodies();
      expect(new Set(moved).size).toBe(moved.length);
      for (const body of moved) drawn.set(body, body.position());
      for (const body of bodies) near(drawn.get(body), body.position(), 0);
    });
    expect(world.movedBodies()).toEqual([]);
  });

  test.each(
    Object.entries({ ...solidShapes(space), ...thinShapes(space), field: grounds(space)['height field'].shape }),
  )('debugLines lie on a %s, and span it', (_, shape) => {
    const world = space.world();
    const [collider] = world
      .addBody({ position: v(5, 6, 7), rotation: turned(1), colliders: [{ shape, position: v(1, 0) }] })
      .colliders();
    const { vertices, colors } = world.debugLines();
    const points = times(vertices.length / dimension, (index) =>
      vertices.subarray(dimension * index, dimension * (index + 1)),
    );
    expect([points.length % 2, colors.length]).toEqual([0, 3 * points.length]);
    for (const point of points.slice(0, 200)) near(shape.projectPoint(collider.worldPose(), point).point, point, 1e-4);
    near(Math.max(...points.map(([, y]) => y)), collider.aabb().max.y, 0.05);
  });

  test('stats count what there is, and time the stages when asked', () => {
    const { world, floor } = space.floored({ profile: true });
    const bodies = times(3, (level) => world.addBody({ position: v(0, level + 0.5), colliders: [cube] }));
    world.addJoint({ type: 'distance', body1: floor, body2: bodies[2] });
    world.step();
    expect(world.stats()).toMatchObject({ bodies: 4, awakeBodies: 3, colliders: 4, pairs: 3, contacts: 3, joints: 1 });
    expect(world.stats().milliseconds.solve).toBeGreaterThan(0);
    runUntilAsleep(world);
    expect(world.stats().contacts).toBe(3);
  });

  describe.each([100, 0.01])('with a lengthUnit of %d', (unit) => {
    /** A stack, a bouncing ball, a shot at a thin wall, a pendulum and a box on tiles. In metres, with the step of the last sleep. */
    function outcome(scale) {
      const world = space.world({ lengthUnit: scale });
      const at = (x, y) => v(x * scale, y * scale);
      const add = (x, y, shape, options = {}, material = {}) =>
        world.addBody({ position: at(x, y), ...options, colliders: [{ shape: shape.scaled(scale), ...material }] });
      const floor = add(0, -1, box(50, 1), { type: 'static' });
      add(20, 2, box(0.01, 2, 2), { type: 'static' });
      times(6, (tile) => add(-20 + tile, 3, cube, { type: 'static' }));
      const bodies = [
        ...times(5, (level) => add(0, level + 0.5, cube)),
        add(5, 3, ball(0.3), {}, { restitution: 1 }),
        add(12, 1, ball(0.05), { linearVelocity: at(200, 0) }),
        add(-20, 3.7, box(0.2), { linearVelocity: at(4, 0) }, { friction: 0 }),
        add(-8, 6, ball(0.2), { linearDamping: 3 }),
      ];
      world.addJoint({ ...hinge, body1: floor, body2: bodies.at(-1), anchor: at(-9, 6) });
      let sleep = 0;
      run(world, 5, (time) => {
        if (!bodies[5].isSleeping()) sleep = time;
      });
      return { sleep, places: bodies.flatMap((body) => list(body.position().scale(1 / scale))) };
    }

    test('a scene goes as it does in metres', () => {
      const [metres, scaled] = [outcome(1), outcome(unit)];
      near(scaled.places, metres.places, 0.01);
      near(scaled.sleep, metres.sleep, 0.11);
      expect(metres.sleep).toBeLessThan(4);
    });
  });
});
