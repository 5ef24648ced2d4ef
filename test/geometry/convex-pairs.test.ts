import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, cornersAt, KITS, nudged, reachAt, roomAlong } from './arbitraries.js';
import { add, atLeast, cross, dot, list, moved, near, norm, random, scale, sub, unit, within } from './arithmetic.js';

/** The separating axis theorem by brute force: every normal of two corners in 2D, or of two edges in 3D. */
function axes(corners1, corners2) {
  const edges = [corners1, corners2].flatMap((all) => all.flatMap((a, i) => all.slice(0, i).map((b) => sub(a, b))));
  const normals =
    corners1[0].length === 2
      ? edges.map(([x, y]) => [y, -x])
      : edges.flatMap((a, i) => edges.slice(0, i).map((b) => cross(a, b)));
  return normals.filter((normal) => norm(normal) > 0).flatMap((normal) => [unit(normal), unit(scale(normal, -1))]);
}

describe.each(KITS)('convex pairs in $n dimensions', ({ G, build, convex, polytope, pose, direction, home, zero }) => {
  const pair = { first: convex, second: convex, pose1: pose, pose2: pose };

  /** Points on both shapes, as far apart as the shapes are along the normal, prove a distance. */
  function certify(a, pose1, b, pose2, tolerance, pointTolerance) {
    const hit = G.contact(pose1, a.shape, pose2, b.shape, Infinity);
    const normal = list(hit.normal1);
    near(norm(normal), 1, 1e-12);
    near(hit.normal2, scale(normal, -1), 0);
    near(hit.dist, roomAlong(a, pose1, b, pose2, normal), tolerance);
    near(sub(list(hit.point2), list(hit.point1)), scale(normal, hit.dist), tolerance);
    near(a.shape.projectPoint(pose1, hit.point1).point, hit.point1, pointTolerance);
    near(b.shape.projectPoint(pose2, hit.point2).point, hit.point2, pointTolerance);
    near(dot(list(hit.point1), normal), reachAt(a, pose1, normal), pointTolerance);
    return hit;
  }

  test('a contact is its own proof, and no other direction does better', () => {
    check(500, pair, ({ first, second, pose1, pose2 }) => {
      const [a, b] = [build(first), build(second)];
      const hit = certify(a, pose1, b, pose2, 1e-7, 1e-4);
      const next = random(1);
      for (const amount of [1e-4, 1e-2, 1, 1, 100, 100, 100, 100]) {
        const other = roomAlong(a, pose1, b, pose2, nudged(list(hit.normal1), next, amount));
        atLeast(hit.dist, other - 1e-6 - 1e-3 * Math.max(-hit.dist - 0.5, 0));
      }
    });
  });

  test('polytopes overlap as deeply as the separating axis theorem says', () => {
    check(150, { ...pair, first: polytope, second: polytope }, ({ first, second, pose1, pose2 }) => {
      const [a, b] = [build(first), build(second)];
      const { dist } = certify(a, pose1, b, pose2, 1e-8, 1e-6);
      if (dist >= 0) return;
      const [corners1, corners2] = [cornersAt(a, pose1), cornersAt(b, pose2)];
      const room = (d) => Math.min(...corners2.map((p) => dot(p, d))) - Math.max(...corners1.map((p) => dot(p, d)));
      near(dist, Math.max(...axes(corners1, corners2).map(room)));
    });
  });

  test('the queries agree with each other, and with the shapes swapped', () => {
    check(300, pair, ({ first, second, pose1, pose2 }) => {
      const [a, b] = [build(first).shape, build(second).shape];
      const { dist } = G.contact(pose1, a, pose2, b, Infinity);
      near(G.contact(pose2, b, pose1, a, Infinity).dist, dist, 1e-6 + 1e-3 * Math.max(-dist - 0.5, 0));
      near(G.distance(pose1, a, pose2, b), Math.max(dist, 0), 1e-8);
      if (Math.abs(dist) < 1e-7 || Math.abs(dist - 0.3) < 1e-7) return;
      expect(G.intersects(pose1, a, pose2, b)).toBe(dist < 0);
      expect(G.contact(pose1, a, pose2, b, 0.3) !== null).toBe(dist < 0.3);
      const { kind } = G.closestPoints(pose1, a, pose2, b, 0.3);
      expect(kind).toBe(dist < 0 ? 'intersecting' : dist < 0.3 ? 'withinMargin' : 'disjoint');
    });
  });

  test('gjk tells its four outcomes apart, and its axis separates', () => {
    check(300, { ...pair, exact: fc.boolean() }, ({ first, second, pose2, exact }) => {
      const [a, b] = [build(first), build(second)];
      const { dist } = G.contact(home, a.shape, pose2, b.shape, Infinity);
      if (Math.abs(dist) < 1e-7 || Math.abs(dist - 0.4) < 1e-7) return;
      const result = G.gjk(pose2, a.shape, b.shape, { maxDistance: 0.4, exact });
      const close = exact ? 'closestPoints' : 'proximity';
      expect(result.kind).toBe(dist < 0 ? 'intersection' : dist < 0.4 ? close : 'noIntersection');
      if (dist > 0) atLeast(roomAlong(a, home, b, pose2, list(result.axis)), dist > 0.4 ? 0.4 : 0);
      if (result.kind === 'closestPoints') near(norm(sub(list(result.point1), list(result.point2))), dist, 1e-8);
    });
  });

  test('shapes that are moved to an exact touch are at distance 0', () => {
    check(300, pair, ({ first, second, pose1, pose2 }) => {
      const [a, b] = [build(first), build(second)];
      const { dist, normal1 } = G.contact(pose1, a.shape, pose2, b.shape, Infinity);
      const touch = certify(a, pose1, b, moved(pose2, list(normal1), -dist), 1e-7, 1e-4);
      near(touch.dist, 0, 1e-6);
    });
  });

  test('moving both far away, or changing the unit of length, changes nothing', () => {
    const factor = fc.constantFrom(2 ** -60, 2 ** -10, 2 ** 60);
    check(200, { ...pair, first: polytope, both: pose, factor }, ({ first, second, pose1, pose2, both, factor }) => {
      const [a, b] = [build(first).shape, build(second).shape];
      const { dist } = G.contact(pose1, a, pose2, b, Infinity);
      const far = { ...both, position: scale(both.position, 1e6) };
      near(G.contact(within(far, pose1), a, within(far, pose2), b, Infinity).dist, dist, 1e-7);
      const [scaled1, scaled2] = [pose1, pose2].map((each) => ({ ...each, position: scale(each.position, factor) }));
      const scaled = G.contact(scaled1, build(first, factor).shape, scaled2, build(second, factor).shape, Infinity);
      near(scaled.dist / factor, dist, 1e-7);
    });
  });

  test('a millimetre meets a hundred kilometres', () => {
    check(300, { ...pair, up: direction, depth: fc.constantFrom(-1e-4, 0, 1e-4) }, (values) => {
      const { first, second, pose2, up, depth } = values;
      const [large, small] = [build(first, 1e5), build(second, 1e-3)];
      const { point, isInside } = large.shape.projectPoint(home, scale(unit(up), 1e6));
      expect(isInside).toBe(false);
      const normal = unit(sub(scale(unit(up), 1e6), list(point)));
      const there = { ...pose2, position: list(point) };
      const placed = moved(there, normal, -roomAlong(large, home, small, there, normal) - depth);
      const hit = G.contact(home, large.shape, placed, small.shape, Infinity);
      near(hit.dist, roomAlong(large, home, small, placed, list(hit.normal1)), 1e-6);
      atLeast(hit.dist, -depth - 1e-6);
    });
  });

  test('a half-space meets the deepest point', () => {
    check(100, { ...pair, normal: direction }, ({ second, pose2, normal }) => {
      const [floor, b] = [new G.HalfSpace(normal), build(second)];
      const expected = -reachAt(b, pose2, unit(scale(normal, -1)));
      const hit = G.contact(home, floor, pose2, b.shape, Infinity);
      const swapped = G.contact(pose2, b.shape, home, floor, Infinity).flip();
      for (const { dist, normal1, point1, point2 } of [hit, swapped]) {
        near([dist, dot(list(point1), normal)], [expected, 0]);
        near(normal1, unit(normal));
        near(point2, add(list(point1), scale(unit(normal), dist)));
      }
    });
  });

  test('two half-spaces are apart only when they face each other', () => {
    const up = zero.with(1, 1);
    const [floor, ceiling] = [new G.HalfSpace(up), new G.HalfSpace(scale(up, -1))];
    expect(G.distance({}, floor, { position: scale(up, 3) }, ceiling)).toBe(3);
    expect(G.castShapes({}, up, floor, { position: scale(up, 3) }, zero, ceiling).timeOfImpact).toBe(3);
    expect(G.intersects({}, floor, { position: scale(up, 3) }, floor)).toBe(true);
    expect(G.contact({}, floor, {}, new G.HalfSpace(zero.with(0, 1))).dist).toBe(-Infinity);
  });

  test('boxes that touch by a face, an edge or a corner do touch', () => {
    const box = new G.Cuboid(zero.map(() => 1));
    for (let axes = 1; axes <= zero.length; axes++) {
      const position = zero.map((_, i) => (i < axes ? 2 : 0));
      expect(G.intersects({}, box, { position }, box)).toBe(true);
      expect(G.contact({}, box, { position }, box).dist).toBe(0);
      expect(G.intersects({}, box, { position: scale(position, 1 + 1e-12) }, box)).toBe(false);
    }
  });
});
