// The world's queries against trying every collider with the f64 geometry.
import { describe, expect, test } from 'vitest';
import { dot, inBothDimensions, list, near, randomOf, run, times, within } from './context.js';
import { solidShapes, thinShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, dimension, v, vector, box, ball, cube, anyVector, anyRotation } = space;
  const shapes = [
    ...Object.values(solidShapes(space)),
    ...Object.values(thinShapes(space)),
    space.field(6, 3, (x, z) => 0.3 * Math.sin(2 * x + z)),
  ];
  const least = (numbers) => Math.min(...numbers.map((number) => number ?? Infinity));

  describe.each([0, 1e5])('in a clutter %d m from the origin', (far) => {
    function trials(count, check) {
      const random = randomOf(19);
      const world = space.weightless();
      const place = (reach = space.is3d ? 3 : 6) => vector(anyVector(random, reach).map((part) => part + far));
      const add = () =>
        world.addBody({
          type: random.pick(['static', 'kinematic', 'dynamic']),
          position: place(),
          rotation: anyRotation(random),
          colliders: [{ shape: random.pick(shapes), position: anyVector(random, 0.5), rotation: anyRotation(random) }],
        });
      times(40, add);
      world.addBody({ type: 'static', position: v(far, far - 8, far), colliders: [new dunlin.HalfSpace(v(0.1, 1))] });
      for (let trial = 0; trial < count; trial++) {
        if (trial % 20 === 19) world.step();
        // Every query follows an edit, with no step between.
        const body = random.pick(world.bodies().filter((other) => other.colliders()[0].shape().kind !== 'halfSpace'));
        random.pick([
          () => body.setPosition(place()),
          () => body.colliders()[0].setPosition(anyVector(random, 2)),
          () => body.colliders()[0].setShape(random.pick(shapes)),
          () => [body.remove(), add()],
        ])();
        const each = (ask) => world.colliders().map((collider) => ask(collider.shape(), collider.worldPose()));
        const those = (ask) => world.colliders().filter((collider) => ask(collider.shape(), collider.worldPose()));
        check({
          world,
          random,
          each,
          those,
          point: place(),
          direction: vector(anyVector(random, 1)).normalize(),
          what: `trial ${trial}`,
        });
      }
    }

    test.each([true, false])('castRay and castRayAll, with solid: %s', (solid) =>
      trials(300, ({ world, each, point, direction, what }) => {
        const options = { maxDistance: 20, solid };
        const expected = each((shape, pose) => shape.castRay(pose, point, direction, options))
          .filter(Boolean)
          .sort((a, b) => a.distance - b.distance);
        const all = world.castRayAll(point, direction.scale(3), options);
        near(
          all.map(({ distance }) => distance),
          expected.map(({ distance }) => distance),
          1e-3,
          what,
        );
        const hit = world.castRay(point, direction, options);
        expect(hit?.collider).toBe(all[0]?.collider);
        if (!hit || hit.distance === 0) return;
        near(hit.point, point.addScaled(direction, hit.distance), 1e-5, what);
        near(hit.normal, expected[0].normal, 0.01, what);
      }),
    );

    test('castRays', () =>
      trials(3, ({ world, random, point }) => {
        const rays = times(1100, () => [list(point.add(vector(anyVector(random, 3)))), anyVector(random, 5)]);
        const options = { maxDistance: 4, exclude: world.colliders().slice(0, 10) };
        const batch = world.castRays(
          Float64Array.from(rays.flatMap(([origin]) => origin)),
          rays.flatMap(([, direction]) => direction),
          options,
        );
        rays.forEach(([origin, direction], ray) => {
          const hit = world.castRay(origin, direction, options);
          expect([batch.colliders[ray] === (hit?.collider ?? null), batch.distances[ray]]).toEqual([
            true,
            hit?.distance ?? Infinity,
          ]);
          near(batch.normals.subarray(dimension * ray, dimension * (ray + 1)), hit?.normal ?? v(0, 0), 1e-6);
        });
      }));

    test('castShape', () =>
      trials(40, ({ world, random, each, point, direction, what }) => {
        const [mover, pose] = [
          random.pick(shapes.slice(0, 6)).scaled(0.4),
          { position: point, rotation: anyRotation(random) },
        ];
        const time = least(
          each((shape, at) => dunlin.castShapes(at, v(0, 0), shape, pose, direction, mover)?.timeOfImpact),
        );
        const hit = world.castShape(mover, pose, direction);
        near(Math.min(hit?.distance ?? 1e9, 1e9), Math.min(time, 1e9), 1e-6, what);
        if (hit?.distance > 0) within(dot(hit.normal, direction), -1.001, 0, what);
      }));

    test('projectPoint and overlapPoint', () =>
      trials(100, ({ world, each, those, point, what }) => {
        for (const solid of [true, false]) {
          const distance = least(
            each((shape, pose) => shape.projectPoint(pose, point, { solid }).point.distance(point)),
          );
          near(world.projectPoint(point, { solid }).distance, distance, 1e-9, what);
          expect(world.projectPoint(point, { solid, maxDistance: 0.5 }) === null).toBe(distance > 0.5);
        }
        expect(world.overlapPoint(point)).toEqual(those((shape, pose) => shape.projectPoint(pose, point).isInside));
      }));

    test('overlapAabb and overlapShape', () =>
      trials(60, ({ world, random, those, point }) => {
        const [probe, pose] = [random.pick(shapes), { position: point, rotation: anyRotation(random) }];
        const { min, max } = probe.aabb(pose);
        const isBelow = (a, b) => list(a).every((part, axis) => part <= list(b)[axis]);
        expect(world.overlapAabb({ min, max })).toEqual(
          those((shape, at) => isBelow(shape.aabb(at).min, max) && isBelow(min, shape.aabb(at).max)),
        );
        expect(world.overlapShape(probe, pose)).toEqual(
          those((shape, at) => dunlin.intersects(at, shape, pose, probe)),
        );
      }));
  });

  describe('filters', () => {
    /** Four cubes around (2, 0), each a little farther along x. */
    function row() {
      const world = space.weightless();
      const options = [
        { sensor: true, layers: { memberships: 1 } },
        { layers: { memberships: 2 } },
        { layers: { memberships: 4, filters: 1 } },
        { layers: { memberships: 4 } },
      ];
      const bodies = options.map((rest, index) =>
        world.addBody({ position: v(2 + index / 10, 0), colliders: [{ shape: cube, userData: index, ...rest }] }),
      );
      return { world, bodies, colliders: world.colliders() };
    }
    const FIRST = {
      castRay: (world, filter) => world.castRay(v(0, 0), v(1, 0), filter)?.collider,
      castRayAll: (world, filter) => world.castRayAll(v(0, 0), v(1, 0), filter)[0]?.collider,
      castRays: (world, filter) => world.castRays(v(0, 0), v(1, 0), filter).colliders[0],
      castShape: (world, filter) => world.castShape(ball(0.1), {}, v(1, 0), filter)?.collider,
      projectPoint: (world, filter) => world.projectPoint(v(0, 0), filter)?.collider,
      overlapPoint: (world, filter) => world.overlapPoint(v(2, 0), filter)[0],
      overlapAabb: (world, filter) => world.overlapAabb({ min: v(0, 0), max: v(2, 0) }, filter)[0],
      overlapShape: (world, filter) => world.overlapShape(ball(2), {}, filter)[0],
    };

    test.each(Object.entries(FIRST))('%s obeys them all', (_, first) => {
      const { world, bodies, colliders } = row();
      const nested = (collider) => world.castRay(v(0, 9), v(0, 1), { layers: 8 }) === null && collider.userData() === 2;
      const filters = [
        undefined,
        { sensors: false },
        { layers: 4 },
        { layers: { memberships: 2, filters: 4 } },
        { exclude: bodies[0] },
        { exclude: colliders[0] },
        { exclude: [bodies[0], colliders[1]] },
        { predicate: nested },
        { predicate: () => false },
        { exclude: bodies },
      ];
      expect(filters.map((filter) => first(world, filter)?.userData() ?? null)).toEqual([
        0,
        1,
        2,
        3,
        1,
        1,
        2,
        2,
        null,
        null,
      ]);
    });

    test.each(Object.entries(FIRST))('%s survives a predicate that throws, or removes things', (_, first) => {
      const { world, bodies } = row();
      expect(() => first(world, { predicate: () => JSON.parse('{') })).toThrow(SyntaxError);
      const predicate = () => {
        for (const body of bodies.slice(0, 2)) if (!body.isRemoved()) body.remove();
        return true;
      };
      expect(first(world, { predicate }).userData()).toBe(2);
    });
  });

  test('a hit fills out, and a miss leaves it alone', () => {
    const { world, floor } = space.floored();
    const out = { point: vector(v(0, 0)), normal: vector(v(0, 0)) };
    const { point } = out;
    expect(world.castRay(v(1, 2), v(0, -1), {}, out)).toBe(out);
    for (const filter of [{ exclude: floor.colliders() }, { predicate: () => false }])
      expect(world.castRay(v(5, 5), v(0, -1), filter, out)).toBeNull();
    expect([out.point === point, out.body === floor, out.distance, list(point)]).toEqual([true, true, 2, v(1, 0)]);
  });

  test('rays along an axis slip through no seam or corner of a mesh or of tiles', () => {
    const tiles = new dunlin.Compound(times(8, (tile) => ({ shape: box(0.5, 0.5, 4), position: v(tile - 3.5, -0.5) })));
    for (const shape of [space.field(8, 8), space.strip(times(9, (point) => [point - 4, 0])), tiles]) {
      const world = space.world();
      world.addBody({ type: 'static', colliders: [shape] });
      for (let x = -3.5; x <= 3.5; x += 0.5)
        for (let z = -3.5; z <= 3.5; z += 0.5) {
          const hit = world.castRay(v(x, 2, z), v(0, -1), { maxDistance: 2 });
          near([hit.distance, ...list(hit.normal)], [2, ...v(0, 1)], 1e-6);
        }
    }
  });

  test('a ray finds a small ball 10 km away', () => {
    const world = space.world();
    world.addBody({ position: v(1e4, 0), colliders: [ball(0.05)] });
    near(world.castRay(v(0, 0.03), v(1, 0)).normal, v(-0.8, 0.6), 0.02);
    expect(world.castRay(v(0, 0.06), v(1, 0))).toBeNull();
  });

  test('a shape that rests on the floor can be cast along it', () => {
    const { world } = space.floored();
    const wall = world.addBody({ type: 'static', position: v(5, 0), colliders: [box(0.5, 3, 3)] });
    const pose = { position: v(0, 0.5) };
    expect(world.castShape(cube, pose, v(1, 0)).distance).toBe(0);
    const hit = world.castShape(cube, pose, v(1, 0), { stopAtPenetration: false });
    expect(hit.body).toBe(wall);
    near([hit.distance, hit.point.x, ...list(hit.normal)], [4, 4.5, ...v(-1, 0)], 1e-6);
    near(world.castShape(cube, { position: v(0, 2) }, v(1, 0), { targetDistance: 0.25 }).distance, 3.75, 1e-6);
  });

  test('an empty world has no answers, and queries change no outcome', () => {
    const empty = space.world();
    expect([
      empty.castRay(v(0, 0), v(1, 0)),
      empty.castShape(cube, {}, v(1, 0)),
      empty.projectPoint(v(0, 0)),
      empty.castRays([], []).colliders,
    ]).toEqual([null, null, null, []]);
    const [asked, left] = [true, false].map((asks) => {
      const { world } = space.floored();
      times(20, (index) => world.addBody({ position: v(Math.sin(index), 1 + index), colliders: [cube] }));
      run(
        world,
        2,
        () => asks && [world.castRay(v(0, 30), v(0, -1)), world.overlapShape(cube, {}), world.contacts.touching()],
      );
      return world.readPoses(world.bodies());
    });
    expect(asked).toEqual(left);
  });
});
