import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, list, logOf, near, run, runUntilAsleep, size, times, within } from './context.js';

inBothDimensions(({ dunlin, is3d, v, box, ball, cube, turned, angleOf, spin, strip, ...make }) => {
  const hook = () => true;
  test.each([
    ['shape', cube, ball(1)],
    ['position', v(0, 0), v(1, 2, 3)],
    ['rotation', turned(0), turned(0.7)],
    ['density', 1, 3],
    ['friction', 0.6, 2],
    ['restitution', 0, 0.5],
    ['frictionCombine', 'average', 'min'],
    ['restitutionCombine', 'average', 'max'],
    ['sensor', false, true],
    ['layers', { memberships: 0xffffffff, filters: 0xffffffff }, { memberships: 2, filters: 0x80000001 }],
    ['oneWay', null, v(0, 1)],
    ['surfaceVelocity', v(0, 0), v(1, 0, 3)],
    ['filterPair', null, hook],
    ['modifyContacts', null, hook],
    ['userData', undefined, 'hatch'],
  ])('%s has a default, an option, a reader and a setter', (name, usual, other) => {
    const same = (collider, value) =>
      Array.isArray(value) ? near(collider[name](), value, 1e-9) : expect(collider[name]()).toEqual(value);
    const [plain, given] = make
      .world()
      .addBody({ colliders: [cube, { shape: cube, [name]: other }] })
      .colliders();
    const setter = `set${name[0].toUpperCase()}${name.slice(1)}`;
    same(plain, usual);
    same(given, other);
    plain[setter](other);
    same(plain, other);
    given[setter](usual);
    same(given, usual);
  });

  test('worldPose and aabb follow the body', () => {
    const colliders = [{ shape: box(1, 0.5, 0.5), position: v(2, 0), rotation: turned(Math.PI / 2) }];
    const [collider] = make
      .world()
      .addBody({ position: v(0, 5), rotation: turned(Math.PI / 2), colliders })
      .colliders();
    near(
      [...list(collider.worldPose().position), Math.cos(angleOf(collider.worldPose().rotation))],
      [...v(0, 7), -1],
      1e-6,
    );
    near(collider.aabb().max, v(1, 7.5, 0.5), 1e-6);
  });

  test.each([
    [undefined, undefined, 0.5],
    ['min', undefined, 0.2],
    [undefined, 'max', 0.8],
    ['multiply', 'multiply', 0.16],
    ['average', 'max', 0.5],
    ['max', 'min', 0.2],
    ['multiply', 'max', 0.8],
  ])('the rules %s and %s mix 0.2 and 0.8 to %d', (first, second, mixed) => {
    const material = (value, rule) => ({
      friction: value,
      restitution: value,
      frictionCombine: rule,
      restitutionCombine: rule,
    });
    const { world } = make.floored({}, material(0.2, first));
    const body = world.addBody({
      position: v(0, 0.25),
      linearVelocity: v(10, 0),
      colliders: [{ shape: box(1, 0.25), ...material(0.8, second) }],
    });
    run(world, 1);
    near(body.linearVelocity().x, 10 - mixed * G, 0.02);
    near(world.contacts.touching()[0].manifolds()[0].restitution, mixed, 1e-6);
  });

  test('new friction acts on a contact that is already there, with no event', () => {
    const { world, floor } = make.floored({ gravity: v(2, -G) });
    const body = world.addBody({ position: v(0, 0.5), colliders: [{ shape: cube, frictionCombine: 'min' }] });
    runUntilAsleep(world);
    const log = logOf(world);
    floor.colliders()[0].setFriction(0);
    run(world, 1);
    near(body.linearVelocity().x, 2, 0.02);
    expect(log).toEqual([]);
  });

  test.each([
    [{ memberships: 1, filters: 2 }, { memberships: 2, filters: 1 }, true],
    [{ memberships: 1, filters: 2 }, { memberships: 2, filters: 2 }, false],
    [{ memberships: 1, filters: 1 }, { memberships: 2, filters: 1 }, false],
    [{ memberships: 1 << 31 }, { filters: 0x80000000 }, true],
    [{ memberships: 4 }, { filters: ~4 }, false],
  ])('layers %o and %o meet: %s', (first, second, meet) => {
    const { world } = make.floored({}, { layers: first });
    const body = world.addBody({
      position: v(0, 1),
      linearVelocity: v(0, -50),
      colliders: [{ shape: cube, layers: second }],
    });
    run(world, 0.5);
    expect(body.position().y > 0).toBe(meet);
  });

  test('a collider that is moved on its body in every step stays in one collision', () => {
    const world = make.weightless();
    world.addBody({ userData: 'target', colliders: [box(2)] });
    const [reach] = world
      .addBody({ type: 'kinematic', userData: 'arm', colliders: [{ shape: cube, sensor: true }] })
      .colliders();
    const log = logOf(world);
    run(world, 1, (time) => [reach.setPosition(v(time, 0)), reach.setRotation(turned(time))]);
    expect(log).toEqual(['+target arm']);
    reach.setPosition(v(5, 0));
    expect(world.overlapPoint(v(5, 0))).toEqual([reach]);
    world.step();
    expect(log).toEqual(['+target arm', '-target arm']);
  });

  test('a shape can be shared between worlds, and outlives its colliders', () => {
    const shape = strip([
      [-5, 0],
      [5, 0],
    ]);
    const worlds = times(2, () => make.world());
    const floors = [worlds[0], worlds[0], worlds[1]].map((world) =>
      world.addBody({ type: 'static', colliders: [shape] }),
    );
    floors[0].remove();
    floors[2].remove();
    worlds[1].addBody({ type: 'static', colliders: [shape] });
    for (const world of worlds) near(world.castRay(v(1, 3), v(0, -1)).distance, 3, 1e-6);
  });

  describe.each([
    ['box', box(3, 0.1)],
    ['thick box', box(3, 0.6)],
    [
      'strip',
      strip([
        [-3, 0],
        [0, 0],
        [3, 0],
      ]),
    ],
    [
      'row of tiles',
      new dunlin.Compound(times(6, (tile) => ({ shape: box(0.5, 0.1, 2), position: v(tile - 2.5, 0) }))),
    ],
  ])('a one-way %s', (_, shape) => {
    const upright = { rotation: is3d ? 'xyz' : 'z' };
    const top = shape.aabb({}).max.y;
    function platform(options, rider = ball(0.25)) {
      const world = make.world();
      const ledge = world.addBody({ type: 'static', userData: 'ledge', colliders: [{ shape, oneWay: v(0, 1) }] });
      return { world, ledge, body: world.addBody({ userData: 'body', ...options, colliders: [rider] }) };
    }

    test.each([8, 20, 100])('lets a body up at %d m/s, and holds it when it comes down', (speed) => {
      for (const rider of [ball(0.25), box(0.25)]) {
        const { world, body } = platform(
          { position: v(0.1, -1.5), linearVelocity: v(0, speed), lockedAxes: upright },
          rider,
        );
        run(world, 0.5);
        near(body.linearVelocity(), v(0, speed - G / 2), 0.01);
        body.setLinearVelocity(v(0, -speed));
        run(world, 2);
        near(body.position().y, top + 0.25, 0.01);
      }
    });

    test('lets a jump that falls short drop back, with no event', () => {
      const { world, body } = platform({
        position: v(0.1, -2),
        linearVelocity: v(0, Math.sqrt(2 * G * (2 + top + 0.1))),
      });
      const log = logOf(world);
      run(world, 2, () => expect(body.position().y).toBeLessThan(top + 0.12));
      expect([body.position().y < -2, log]).toEqual([true, []]);
    });

    test('lets a body in from the side', () => {
      const { world, body } = platform({ position: v(-5, top), linearVelocity: v(5, 0), gravityScale: 0 }, box(0.25));
      run(world, 2);
      near(body.position(), v(5, top), 1e-3);
    });

    test('lets a body drop through when asked', () => {
      const { world, ledge, body } = platform({ position: v(0.1, top + 0.25) });
      runUntilAsleep(world);
      body.colliders()[0].setIgnoredColliders(ledge.colliders());
      run(world, 0.15);
      body.colliders()[0].setIgnoredColliders([]);
      run(world, 1);
      expect(body.position().y).toBeLessThan(-3);
    });

    test('turns with its body', () => {
      const { world, ledge, body } = platform({ position: v(0.1, 2) });
      ledge.setRotation(turned(Math.PI));
      run(world, 1.5);
      expect(body.position().y).toBeLessThan(-3);
    });
  });

  describe('a conveyor', () => {
    test('brings a box to its speed at μ g, and stays put', () => {
      const { world, floor } = make.floored({}, { surfaceVelocity: v(3, 0, 4) });
      const body = world.addBody({ position: v(0, 0.25), colliders: [box(0.5, 0.25)] });
      run(world, 0.25);
      near(size(body.linearVelocity()), 0.15 * G, 0.03);
      run(world, 2);
      near(body.linearVelocity(), v(3, 0, 4), 0.01);
      near(floor.position(), v(0, -1), 0);
    });

    test("runs in its body's space, whichever way the collider is turned", () => {
      const world = make.world();
      const colliders = [{ shape: box(1, 20, 5), rotation: turned(Math.PI / 2), surfaceVelocity: v(2, 0) }];
      const belt = world.addBody({ type: 'static', position: v(0, -1), rotation: turned(Math.PI), colliders });
      const body = world.addBody({ position: v(0, 0.5), colliders: [cube] });
      run(world, 1);
      near(body.linearVelocity(), v(-2, 0), 0.01);
      belt.colliders()[0].setRotation(turned(-Math.PI / 2));
      run(world, 1);
      near(body.linearVelocity(), v(-2, 0), 0.01);
    });

    test('drives the body that it is on, like a track', () => {
      const { world } = make.floored();
      const tank = world.addBody({
        position: v(0, 0.25),
        colliders: [{ shape: box(1, 0.25), surfaceVelocity: v(-2, 0) }],
      });
      run(world, 1);
      near(tank.linearVelocity(), v(2, 0), 0.01);
    });

    test('takes a box along once the box in its way is gone', () => {
      const { world } = make.floored({}, { surfaceVelocity: v(1, 0) });
      const gate = world.addBody({ type: 'static', position: v(2, 0.5), colliders: [cube] });
      const body = world.addBody({ position: v(0, 0.25), colliders: [box(0.5, 0.25)] });
      run(world, 4);
      near(body.position().x, 1, 0.01);
      gate.remove();
      run(world, 1);
      within(body.position().x, 1.8, 2);
    });
  });
});
