import { describe, expect, test } from 'vitest';
import { check, KITS } from './arbitraries.js';
import { list, near, scale } from './arithmetic.js';

describe.each(KITS)('dispatchers in $n dimensions', async ({ n, G, build, polytope, pose, direction, zero }) => {
  const { pairQueries } = await import(`../../src/geometry/${n}d/internal.ts`);
  const right = zero.with(0, 1);
  const at = (x) => ({ position: scale(right, x) });
  const ball = new G.Ball(1);

  /** Opaque to the library, but a unit ball to the dispatcher below. */
  class Cloud extends G.Shape {
    aabb(where) {
      return ball.aabb(where);
    }
    castRay(...rest) {
      return ball.castRay(...rest);
    }
    projectPoint(...rest) {
      return ball.projectPoint(...rest);
    }
    massProperties(density) {
      return ball.massProperties(density);
    }
  }
  const cloud = new Cloud();
  class Clouds extends G.QueryDispatcher {}
  for (const name of ['intersects', 'distance', 'closestPoints', 'contact', 'castShapes', 'castShapesNonlinear']) {
    Clouds.prototype[name] = (...given) =>
      given.includes(cloud)
        ? G.defaultDispatcher[name](...given.map((each) => (each === cloud ? ball : each)))
        : G.UNSUPPORTED;
  }
  const chain = new Clouds().chain(new G.QueryDispatcher().chain(G.defaultDispatcher));

  test('a pair that nobody supports is declined, and then an error that names both', () => {
    expect(new G.QueryDispatcher().contact({}, ball, ball, 0)).toBe(G.UNSUPPORTED);
    expect(G.defaultDispatcher.distance({}, cloud, ball)).toBe(G.UNSUPPORTED);
    expect(() => G.contact({}, cloud, {}, ball)).toThrow(/contact between Cloud and Ball/);
    expect(() => G.distance({}, ball, {}, new G.Compound([{ shape: cloud }]))).toThrow(/Ball and Compound/);
    expect(() => pairQueries.intersects(new Clouds(), {}, ball, {}, ball)).toThrow(/Ball and Ball/);
    near(G.distance({}, ball, at(5), ball), 3);
  });

  test('chains are dispatchers', () => {
    expect([chain, G.defaultDispatcher].every((each) => each instanceof G.QueryDispatcher)).toBe(true);
    expect([chain instanceof Clouds, new Clouds() instanceof Clouds]).toEqual([false, true]);
    expect(() => chain.chain(KITS[3 - n].G.defaultDispatcher)).toThrow(`dunlin/${n}d`);
  });

  test("answers are in each shape's own frame", () => {
    const pos12 = { ...at(3), rotation: n === 2 ? Math.PI : [0, 0, 1, 0] };
    const hit = G.defaultDispatcher.contact(pos12, ball, ball, 2);
    for (const vector of [hit.point1, hit.point2, hit.normal1, hit.normal2]) near(vector, right);
    near(hit.flipped().transform1By(pos12).point1, scale(right, 2));
    near(hit.transformBy({}, pos12).normal2, scale(right, -1));
    near(G.defaultDispatcher.castShapes(pos12, scale(right, -1), ball, ball).point2, right);
  });

  test("a chain is asked about a user's shape inside a compound, and against a mesh", () => {
    const mesh = new G.TriMesh([zero, right, zero.with(1, 1), zero.map(() => -1)], [0, 1, 2, 0, 1, 3]);
    const flatten = (answer) =>
      typeof answer === 'object' && answer
        ? Object.values(answer).flatMap((v) => (v.x === undefined ? v : list(v)))
        : [answer];
    check(30, { data: polytope, inner: pose, pose1: pose, way: direction }, ({ data, inner, pose1, way }) => {
      const nest = (shape) => new G.Compound([{ shape: new G.Compound([{ shape, ...inner }]), ...at(0.31) }]);
      const pose2 = { position: way.map((v, i) => 0.11 * i - 4.1 * v) };
      const motion1 = { pose: pose1, angularVelocity: n === 2 ? 0.3 : [0.1, 0.2, 0.3] };
      const motion2 = { pose: pose2, linearVelocity: way };
      for (const other of [mesh, build(data).shape]) {
        const answers = (dispatcher, shape) => [
          pairQueries.intersects(dispatcher, pose1, other, pose2, shape),
          pairQueries.distance(dispatcher, pose2, shape, pose1, other),
          pairQueries.closestPoints(dispatcher, pose1, other, pose2, shape, 2.05),
          pairQueries.contact(dispatcher, pose1, other, pose2, shape, 9)?.dist,
          pairQueries.castShapes(dispatcher, pose2, way, shape, pose1, zero, other),
          pairQueries.castShapesNonlinear(dispatcher, motion1, other, motion2, shape, { startTime: 0.1, endTime: 9 }),
        ];
        const expected = answers(null, nest(ball)).flatMap(flatten);
        answers(chain, nest(cloud))
          .flatMap(flatten)
          .forEach((value, i) => {
            if (typeof value === 'number') near(value, expected[i], 1e-6);
            else expect(value).toBe(expected[i]);
          });
      }
    });
  });

  test("a compound uses the methods that a user's shape overrides", () => {
    const compound = new G.Compound([{ shape: cloud, ...at(5) }]);
    near(compound.castRay({}, zero, right).distance, 4);
    near(compound.projectPoint({}, zero).point, scale(right, 4));
    near(compound.massProperties(1).centerOfMass, scale(right, 5));
    near(compound.aabb({}).max.x, 6);
    expect(() => compound.scaled(2)).toThrow(/Cloud must override scaled/);
  });
});
