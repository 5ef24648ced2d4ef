import { describe, expect, test } from 'vitest';
import { G, inBothDimensions, logOf, near, refused, run, runUntilAsleep } from './context.js';

inBothDimensions(({ v, ball, cube, ...make }) => {
  function hooked(hooks, options = {}) {
    const { world, floor } = make.floored({}, hooks);
    return {
      world,
      floor,
      body: world.addBody({ position: v(0, 0.5), userData: 'box', colliders: [cube], ...options }),
    };
  }

  describe.each(['filterPair', 'modifyContacts'])('%s', (name) => {
    test.each([0, 200])('lets through what it refuses at %d m/s, with no event, and holds the rest', (speed) => {
      const { world } = make.floored({}, { [name]: (_, other) => other.userData() !== 'ghost' });
      const [ghost, solid] = ['ghost', 'solid'].map((userData, index) =>
        world.addBody({
          position: v(3 * index, 2),
          linearVelocity: v(0, -speed),
          userData,
          colliders: [{ shape: ball(0.5), userData }],
        }),
      );
      const log = logOf(world);
      run(world, 2);
      near([ghost.linearVelocity().y, solid.position().y], [-speed - 2 * G, 0.5], 0.2);
      expect(log).toEqual(['+floor solid']);
    });

    test('is asked again in each step, with its own collider first', () => {
      let isSolid = true;
      const { world, floor, body } = hooked(
        { [name]: (self, other) => isSolid && self.body === floor && other.body === body },
        { canSleep: false },
      );
      run(world, 1);
      near(body.position().y, 0.5, 0.005);
      isSolid = false;
      run(world, 1);
      near(body.linearVelocity().y, -G, 0.01);
    });

    test('may read the world', () => {
      const seen = [];
      const { world, body } = hooked({
        [name](self, other) {
          world.contacts.get(self, other).manifolds();
          world.overlapShape(cube, {});
          seen.push(world.castRay(v(0, 5), v(0, -1)).distance + other.body.position().y + other.body.mass());
          return true;
        },
      });
      runUntilAsleep(world);
      near([seen[0], seen.at(-1), body.position().y], [5.5, 5.5, 0.5], 0.005);
    });

    test.each(
      Object.entries({
        step: ({ world }) => world.step(),
        advance: ({ world }) => world.advance(1),
        addBody: ({ world }) => world.addBody(),
        remove: ({ body }) => body.remove(),
        setPosition: ({ body }) => body.setPosition(v(0, 9)),
        applyForce: ({ body }) => body.applyForce(v(0, 99)),
        setFriction: ({ body }) => body.colliders()[0].setFriction(0),
        removePair: ({ world }) => world.contacts.removePair(...world.colliders()),
        dispose: ({ world }) => world.dispose(),
      }),
    )('may not call %s', (_, call) => {
      const scene = hooked({ [name]: () => call(scene) });
      refused(() => scene.world.step(), /hook/, 'INVALID_STATE');
      scene.floor.colliders()[0][name === 'filterPair' ? 'setFilterPair' : 'setModifyContacts'](null);
      run(scene.world, 1);
      near(scene.body.position(), v(0, 0.5), 0.005);
    });

    test('that throws leaves the contact as it was', () => {
      const { world, body } = hooked({ [name]: () => JSON.parse('{') }, { canSleep: false });
      for (let step = 0; step < 30; step++) expect(() => world.step()).toThrow(SyntaxError);
      near(body.position().y, 0.5, 0.005);
    });
  });

  const editing = (edit) => ({
    modifyContacts(_self, _other, manifolds) {
      for (const manifold of manifolds) Object.assign(manifold, edit);
    },
  });

  test('modifyContacts sets friction, restitution and surface velocity', () => {
    const icy = hooked(editing({ friction: 0 }), { linearVelocity: v(3, 0) });
    const bouncy = hooked(editing({ restitution: 1 }), {
      position: v(0, 1),
      linearVelocity: v(0, -10),
      gravityScale: 0,
    });
    const belt = hooked(editing({ surfaceVelocity: v(2, 0) }));
    for (const { world } of [icy, bouncy, belt]) run(world, 1);
    near([icy.body.linearVelocity().x, bouncy.body.linearVelocity().y, belt.body.linearVelocity().x], [3, 10, 2], 0.02);
  });

  test('modifyContacts sees normals that point away from its own collider, and can turn them', () => {
    const normals = {};
    const noting =
      (name) =>
      (_self, _other, [{ normal }]) =>
        Object.assign(normals, { [name]: normal.y });
    hooked(
      { modifyContacts: noting('floor') },
      { colliders: [{ shape: cube, modifyContacts: noting('box') }] },
    ).world.step();
    near([normals.floor, normals.box], [1, -1], 1e-6);

    const { world, body } = hooked(editing({ normal: v(0.1, 1), friction: 0 }), { colliders: [ball(0.5)] });
    run(world, 0.5);
    expect(body.linearVelocity().x).toBeGreaterThan(0.3);
  });

  test('a bad edit is refused by name, and the contact holds', () => {
    const { world, body } = hooked(editing({ friction: Number.NaN }), { canSleep: false });
    for (let step = 0; step < 30; step++) refused(() => world.step(), /friction.*NaN/);
    near(body.position().y, 0.5, 0.005);
  });
});
