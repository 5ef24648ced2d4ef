import { describe, expect, test } from 'vitest';
import { inBothDimensions, logOf, near, refused, run, runUntilAsleep, times, within } from './context.js';
import { grounds, solidShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, v, box, ball, cube, turned } = space;
  function landing(material = {}) {
    const { world, floor } = space.floored({}, material);
    const body = world.addBody({ position: v(0, 1), userData: 'box', colliders: [cube] });
    return { world, floor, body, collider: body.colliders()[0], log: logOf(world) };
  }

  test('a start comes in the step of the landing, and names both sides', () => {
    const { world, floor, body, collider, log } = landing();
    const events = [];
    world.on('collisionStart', (event) => events.push({ ...event, height: body.position().y }));
    runUntilAsleep(world);
    expect(events).toMatchObject([{ collider1: floor.colliders()[0], collider2: collider, body1: floor, body2: body }]);
    within(events[0].height, 0.45, 0.506);
    expect(log).toEqual(['+floor box']);
  });

  test('the older collider comes first, even after it has been reshaped', () => {
    const { world, floor, log } = landing();
    floor.colliders()[0].setShape(box(9, 1));
    run(world, 1);
    expect(log).toEqual(['+floor box']);
  });

  test('a near miss raises nothing', () => {
    const { world } = space.floored({ gravity: v(0, 0) });
    world.addBody({ position: v(0, 0.512), linearVelocity: v(5, 0), colliders: [ball(0.5)] });
    const log = logOf(world);
    run(world, 1);
    expect(log).toEqual([]);
  });

  test('every bounce is a start and an end', () => {
    const { world } = space.floored({}, { restitution: 1 });
    world.addBody({ position: v(0, 5.4), userData: 'ball', colliders: [{ shape: ball(0.5), restitution: 1 }] });
    const log = logOf(world);
    run(world, 10);
    expect(log).toEqual(times(5, () => ['+floor ball', '-floor ball']).flat());
  });

  const ENDINGS = {
    'a jump': ({ body }) => body.setLinearVelocity(v(0, 5)),
    'a teleport': ({ body }) => body.setPosition(v(0, 9)),
    'moving the floor': ({ floor }) => floor.setPosition(v(0, -20)),
    'removing the body': ({ body }) => body.remove(),
    'removing the floor': ({ floor }) => floor.remove(),
    'removing both': ({ floor, body }) => [floor.remove(), body.remove()],
    'removing the collider': ({ collider }) => collider.remove(),
    'removal, and a new body in its slot': ({ world, body }) => [
      body.remove(),
      world.addBody({ position: v(0, 9), colliders: [cube] }),
    ],
    disabling: ({ body }) => body.setEnabled(false),
    'making it static': ({ body }) => body.setType('static'),
    'new layers': ({ collider }) => collider.setLayers({ filters: 0 }),
    'a smaller shape': ({ collider }) => collider.setShape(ball(0.01)),
    'a filter': ({ collider }) => collider.setFilterPair(() => false),
    'a joint': ({ world, floor, body }) => world.addJoint({ type: 'fixed', body1: floor, body2: body }),
  };
  test.each(Object.entries(ENDINGS))('%s ends the collision of a sleeper, once', (_, change) => {
    const scene = landing();
    runUntilAsleep(scene.world);
    change(scene);
    run(scene.world, 0.1);
    expect(scene.log).toEqual(['+floor box', '-floor box']);
  });

  describe('a sensor', () => {
    const zoneIn = (world, shape, type = 'static') =>
      world.addBody({ type, userData: 'zone', colliders: [{ shape, sensor: true }] });

    test.each(Object.entries(solidShapes(space)))(
      'that is a %s sees a body come and go, and does not push',
      (_, shape) => {
        const world = space.weightless();
        zoneIn(world, shape);
        const body = world.addBody({
          position: v(-3, -0.1),
          linearVelocity: v(3, 0),
          userData: 'guest',
          colliders: [box(0.45)],
        });
        const log = logOf(world);
        run(world, 2, () => {
          const [a, b] = world.colliders();
          const gap = dunlin.contact(a.worldPose(), a.shape(), b.worldPose(), b.shape(), 9).dist;
          if (Math.abs(gap) > 0.06) expect(log.length % 2 === 1).toBe(gap < 0);
        });
        expect(log).toEqual(['+zone guest', '-zone guest']);
        near(body.linearVelocity(), v(3, 0), 0);
      },
    );

    test.each([
      ['static', 'kinematic'],
      ['kinematic', 'static'],
      ['kinematic', 'kinematic'],
      ['dynamic', 'static'],
    ])('on a %s body sees a %s one', (own, type) => {
      const world = space.weightless();
      const zone = zoneIn(world, cube, own);
      world.addBody({ type, userData: 'guest', colliders: [cube] });
      const log = logOf(world);
      runUntilAsleep(world);
      expect(log).toEqual(['+zone guest']);
      zone.setPosition(v(1.05, 0));
      world.step();
      expect(log).toEqual(['+zone guest', '-zone guest']);
    });

    test('sees a sleeper that it is put over, and another sensor', () => {
      const { world, log } = landing();
      runUntilAsleep(world);
      zoneIn(world, ball(0.2)).setPosition(v(0, 0.8));
      world.step();
      zoneIn(world, ball(0.2), 'kinematic').setPosition(v(0, 1.15));
      world.step();
      expect(log.slice(1)).toEqual(['+box zone', '+box zone', '+zone zone']);
    });

    test.each([20, 300])('that is thin sees a ball that crosses it at %d m/s', (speed) => {
      const world = space.weightless();
      zoneIn(world, box(0.02, 3));
      world.addBody({ position: v(-2.17, 0), linearVelocity: v(speed, 0), userData: 'ball', colliders: [ball(0.05)] });
      const log = logOf(world);
      run(world, 0.5);
      expect(log).toEqual(['+zone ball', '-zone ball']);
    });
  });

  describe('a listener', () => {
    test('can unsubscribe itself or another, at once and more than once', () => {
      const { world } = landing();
      world.addBody({ position: v(3, 1), colliders: [cube] });
      const calls = [];
      const stops = times(3, (index) =>
        world.on('collisionStart', () => {
          calls.push(index);
          if (index === 0) for (const stop of [stops[0], stops[1], stops[0]]) stop();
        }),
      );
      run(world, 1);
      expect(calls).toEqual([0, 2, 2]);
    });

    test('can remove both bodies while more of their events are waiting', () => {
      const world = space.weightless();
      times(6, (userData) => world.addBody({ position: v(0.1 * userData, 0), userData, colliders: [ball(0.5)] }));
      const log = logOf(world);
      world.on('collisionStart', ({ body1, body2 }) => {
        for (const body of [body1, body2]) if (!body.isRemoved()) body.remove();
      });
      world.step();
      const named = (sign) =>
        log
          .filter((entry) => entry[0] === sign)
          .map((entry) => entry.slice(1))
          .sort();
      expect([named('+').length, world.bodies()]).toEqual([15, []]);
      expect(named('-')).toEqual(named('+'));
      for (const name of named('+')) expect(log.indexOf(`+${name}`)).toBeLessThan(log.indexOf(`-${name}`));
    });

    test('can add enough to grow the memory, and join what has met', () => {
      const { world, body } = landing();
      const stop = world.on('collisionStart', ({ body1, body2 }) => {
        stop();
        times(4000, (index) => world.addBody({ type: 'static', position: v(index, 50), colliders: [cube] }));
        world.addJoint({ type: 'fixed', body1, body2 });
      });
      run(world, 1);
      world.setGravity(v(0, 10));
      run(world, 1);
      near(body.position().y, 0.5, 0.05);
      expect(world.stats()).toMatchObject({ bodies: 4002, joints: 1 });
    });

    test('that throws loses no event, and the step throws once the world is whole', () => {
      const { world, body } = landing();
      world.addBody({ position: v(3, 1), userData: 'twin', colliders: [cube] });
      world.on('collisionStart', ({ body2 }) => {
        throw new Error(body2.userData());
      });
      const log = logOf(world);
      expect(() => run(world, 1)).toThrow('box');
      expect(log).toEqual(['+floor box', '+floor twin']);
      runUntilAsleep(world);
      near(body.position().y, 0.5, 0.005);
    });

    test('cannot step', () => {
      const { world } = landing();
      world.on('collisionStart', () => world.step());
      refused(() => run(world, 1), /during a step/, 'INVALID_STATE');
      runUntilAsleep(world);
    });
  });

  test.each(Object.entries(grounds(space)))('a box that topples on a %s and settles is one collision', (_, ground) => {
    const world = space.world();
    world.addBody({ type: 'static', userData: 'ground', colliders: [ground] });
    world.addBody({ position: v(0.2, 0.72), rotation: turned(0.6), userData: 'box', colliders: [cube] });
    const log = logOf(world);
    runUntilAsleep(world);
    expect(log).toEqual(['+ground box']);
  });
});
