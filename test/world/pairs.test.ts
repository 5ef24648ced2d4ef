// Every pair of shapes, against the f64 geometry.
import { describe, expect, test } from 'vitest';
import { dot, inBothDimensions, near, randomOf, run, size, times, within } from './context.js';
import { awkwardShapes, convexShapes, grounds, meshBox, solidShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, v, anyRotation, anyVector } = space;
  const solids = solidShapes(space);
  const movable = Object.entries({ ...solids, ...awkwardShapes(space) });
  const contactOf = (a, b, prediction) =>
    dunlin.contact(a.worldPose(), a.shape(), b.worldPose(), b.shape(), prediction);

  describe.each(Object.entries(grounds(space)))('on a %s', (_, ground) => {
    test.each(movable)('a %s lands and lies on the surface', (_, shape) => {
      const random = randomOf(7);
      const world = space.world();
      world.addBody({ type: 'static', colliders: [ground] });
      const damped = { linearDamping: 0.2, angularDamping: 3 };
      const body = world.addBody({
        position: v(0.1, 2, 0.2),
        rotation: anyRotation(random),
        ...damped,
        colliders: [shape],
      });
      const lowest = () => body.colliders()[0].aabb().min.y;
      run(world, 5, () => within(lowest(), -0.1, 3, 'lowest point'));
      near(lowest(), 0, 0.01, 'lowest point');
      within(size(body.linearVelocity()), 0, 0.1, 'speed');
    });
  });

  describe.each(Object.entries(solids))('a %s', (_, first) => {
    test.each(Object.entries(solids))('and a %s that meet head on share their momentum', (_, second) => {
      const random = randomOf(11);
      for (let trial = 0; trial < 3; trial++) {
        const world = space.weightless();
        const [a, b] = [first, second].map((shape, index) =>
          world.addBody({
            position: v(2 * index, 0),
            rotation: anyRotation(random),
            linearVelocity: v(index ? -1 : 2, 0),
            mass: 1,
            colliders: [shape],
          }),
        );
        run(world, 1, () => within(contactOf(...world.colliders(), 0)?.dist ?? 0, -0.06, 0, 'gap'));
        near(a.linearVelocity().add(b.linearVelocity()), v(1, 0), 1e-3, 'momentum');
        expect(a.linearVelocity().x).toBeLessThan(1.9);
      }
    });
  });

  const convexes = Object.entries(convexShapes(space));
  describe.each(convexes)('the manifold of a %s', (_, first) => {
    test.each(convexes)("and a %s agrees with the geometry's contact", (_, second) => {
      const random = randomOf(3);
      const world = space.weightless();
      const [a, b] = [first, second].map((shape) => world.addBody({ colliders: [shape] }));
      const [one, other] = world.colliders();
      for (let trial = 0; trial < 40; trial++) {
        // Slides them together until they touch, and then a little in or out.
        a.setPose({ position: anyVector(random, 100), rotation: anyRotation(random) });
        b.setPose({
          position: a.position().add(space.vector(anyVector(random, 1)).normalize().scale(3)),
          rotation: anyRotation(random),
        });
        const apart = contactOf(one, other, 5);
        b.setPosition(b.position().addScaled(apart.normal1, random.between(-0.03, 0.015) - apart.dist));
        const expected = contactOf(one, other, 1);
        world.step(1e-6);

        const manifolds = world.contacts.get(one, other).manifolds();
        // Corners that are still apart need none yet.
        if (expected.dist > 0 && manifolds.length === 0) continue;
        expect(manifolds).toHaveLength(1);
        const [{ normal, points }] = manifolds;
        // Where corners meet in 3D, the kernel's search can settle on an axis that is only the best nearby.
        const tolerance = space.is3d ? 0.015 : 0.006;
        near(Math.min(...points.map(({ distance }) => distance)), expected.dist, tolerance, `depth in trial ${trial}`);
        // Normals may differ where depths tie, so it is judged by how far the shapes overlap along it.
        const reach = (collider, direction) => {
          const { position, rotation } = collider.worldPose();
          const turn = (vector, sign) =>
            space.is3d ? (sign > 0 ? rotation : rotation.conjugate()).mulVec3(vector) : vector.rotate(sign * rotation);
          return dot(position.add(turn(collider.shape().support(turn(direction, -1)), 1)), direction);
        };
        near(-reach(other, normal.negate()) - reach(one, normal), expected.dist, tolerance, `normal in trial ${trial}`);
        for (const { point, distance } of points)
          for (const collider of [one, other]) {
            const nearest = collider.shape().projectPoint(collider.worldPose(), point).point;
            within(nearest.distance(point), 0, Math.abs(distance) / 2 + 0.006, `a point in trial ${trial}`);
          }
      }
    });
  });

  test.each(['cuboid', 'hull', 'rounded', 'mesh', ...(space.is3d ? ['cylinder'] : [])])(
    'a stack of four of %s stands',
    (name) => {
      const { world } = space.floored();
      const stack = times(4, (level) =>
        world.addBody({ position: v(0, 0.3 + 0.6 * level), colliders: [solids[name]] }),
      );
      run(world, 4);
      near(stack[3].position(), v(0, 2.1), 0.03);
      expect(stack[3].isSleeping()).toBe(true);
    },
  );

  test('a box stands on a closed mesh whose sides are flush with its own', () => {
    const world = space.world();
    world.addBody({ type: 'static', colliders: [meshBox(space, 0.5)] });
    const body = world.addBody({ position: v(0, 1), colliders: [space.cube] });
    run(world, 1);
    near(body.position(), v(0, 1), 2e-3);
  });

  test('a heap of all shapes stays in a bin that is one thin mesh, and calms down', () => {
    const random = randomOf(5);
    const world = space.world();
    const walls = space.is3d
      ? meshBox(space, 2, 20)
      : space.strip([
          [-2, 20],
          [-2, -20],
          [2, -20],
          [2, 20],
        ]);
    world.addBody({ type: 'static', position: v(0, 20), colliders: [walls] });
    const bodies = times(30, (index) =>
      world.addBody({
        position: v(random.between(-1, 1), 1 + 1.2 * index, random.between(-1, 1)),
        rotation: anyRotation(random),
        angularDamping: 1,
        colliders: [random.pick(Object.values(solids))],
      }),
    );
    run(world, 10);
    for (const body of bodies) {
      near(body.worldCenterOfMass(), v(0, 5), 4.9);
      near(body.worldCenterOfMass().x, 0, 1.9);
      within(size(body.linearVelocity()), 0, 0.2, 'speed');
    }
  });
});
