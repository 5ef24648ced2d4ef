import { describe, expect, test } from 'vitest';
import { inBothDimensions, list, logOf, near, refused, run, runUntilAsleep, times } from './context.js';
import { grounds, solidShapes } from './shapes.js';

inBothDimensions((space) => {
  const { dunlin, v, vector, box, ball, cube, turned } = space;

  class Brick extends dunlin.ConvexShape {
    support(direction) {
      return list(direction).map((part, axis) => (part < 0 ? -1 : 1) * [0.5, 0.25, 0.4][axis]);
    }
  }
  class Egg extends dunlin.ConvexShape {
    radii = vector(v(0.6, 0.3, 0.4));
    support(direction) {
      return direction.mul(this.radii).normalize().mul(this.radii);
    }
  }

  describe("a user's convex shape", () => {
    test.each(Object.entries(grounds(space)))('topples and lies flat on a %s', (_, ground) => {
      const world = space.world();
      world.addBody({ type: 'static', colliders: [ground] });
      const [brick, egg] = [new Brick(), new Egg()].map((shape, index) =>
        world.addBody({ position: v(3 * index, 1), rotation: turned(0.3), angularDamping: 4, colliders: [shape] }),
      );
      run(world, 4);
      near([brick.position().y, egg.position().y], [0.25, 0.3], 0.01);
      expect(brick.isSleeping()).toBe(true);
    });

    test('stops rocking', () => {
      const { world } = space.floored();
      world.addBody({ position: v(0, 1), rotation: turned(0.3), angularDamping: 4, colliders: [new Egg()] });
      runUntilAsleep(world);
    });

    test('stacks on its own kind, and weighs what it should', () => {
      const { world } = space.floored();
      const shape = new Brick();
      const stack = times(4, (level) => world.addBody({ position: v(0, 0.25 + level / 2), colliders: [shape] }));
      runUntilAsleep(world);
      near([...list(stack[3].position()), stack[3].mass()], [...v(0, 1.75), space.is3d ? 0.4 : 0.5], 0.02);
    });

    test.each(Object.entries(solidShapes(space)))('carries a %s', (_, shape) => {
      const world = space.world();
      world.addBody({ type: 'static', position: v(0, -2.5), colliders: [new Brick().scaled(10)] });
      const [collider] = world.addBody({ position: v(0, 1), colliders: [shape] }).colliders();
      run(world, 2);
      near(collider.aabb().min.y, 0, 0.01);
    });

    test('is swept, found by queries and drawn', () => {
      const world = space.weightless();
      world.addBody({ type: 'static', position: v(10, 0), colliders: [box(0.01, 5, 5)] });
      const egg = world.addBody({ linearVelocity: v(200, 0), colliders: [new Egg()] });
      near(world.castRay(v(0, 5), v(0, -1)).distance, 4.7, 1e-3);
      expect(world.overlapPoint(v(0.55, 0))).toEqual(egg.colliders());
      expect(world.debugLines().vertices.some((coordinate) => Math.abs(coordinate - 0.6) < 0.01)).toBe(true);
      run(world, 0.2);
      expect(egg.position().x).toBeLessThan(9.8);
    });

    test('whose support throws is reported by the step, which leaves the world whole', () => {
      const { world } = space.floored();
      const shape = new (class extends Brick {
        support(direction) {
          if (isBroken) throw new Error('cracked');
          return super.support(direction);
        }
      })();
      let isBroken = false;
      const body = world.addBody({ position: v(0, 0.25), colliders: [shape] });
      isBroken = true;
      expect(() => world.step()).toThrow('cracked');
      isBroken = false;
      run(world, 1);
      near(body.position().y, 0.25, 0.01);
    });
  });

  /** The inside of a sphere of radius 3. */
  class Bowl extends dunlin.Shape {
    aabb({ position = v(0, 0) }) {
      const center = vector(list(position));
      return { min: center.sub(vector(v(3, 3, 3))), max: center.add(vector(v(3, 3, 3))) };
    }
  }
  class BowlDispatcher extends dunlin.QueryDispatcher {
    contact({ position }, first, second, prediction) {
      if (!(first instanceof Bowl && second instanceof dunlin.Ball)) return dunlin.UNSUPPORTED;
      const outward = position.tryNormalize() ?? vector(v(0, -1));
      const dist = 3 - position.length() - second.radius;
      return dist > prediction ? null : { point1: outward.scale(3), normal1: outward.negate(), dist };
    }
  }

  describe('a dispatcher', () => {
    test.each([true, false])('makes a concave shape hold a ball, whichever is older: %s', (isBowlOlder) => {
      const world = space.world({ dispatcher: new BowlDispatcher().chain(dunlin.defaultDispatcher) });
      const options = [
        { type: 'static', position: v(0, 3), userData: 'x', colliders: [new Bowl()] },
        { position: v(1.5, 2), linearDamping: 2, userData: 'x', colliders: [ball(0.5)] },
      ];
      for (const body of isBowlOlder ? options : options.toReversed()) world.addBody(body);
      const log = logOf(world);
      runUntilAsleep(world, 15);
      near(world.bodies()[isBowlOlder ? 1 : 0].position(), v(0, 0.5), 0.04);
      expect(log).toEqual(['+x x']);
    });

    test('that knows nothing of a pair has the step name both shapes', () => {
      const world = space.world({ dispatcher: new BowlDispatcher() });
      world.addBody({ type: 'static', colliders: [new Bowl()] });
      const body = world.addBody({ colliders: [cube] });
      refused(() => world.step(), /Bowl.*cuboid/i);
      body.remove();
      world.step();
    });
  });
});
