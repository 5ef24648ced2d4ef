import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, KITS, nudged, reachAt } from './arbitraries.js';
import { add, atLeast, dot, list, near, norm, random, scale, sub, unit } from './arithmetic.js';

describe.each(KITS)(
  'rays and points in $n dimensions',
  ({ n, G, build, convex, pose, vector, direction, points, zero }) => {
    test('a projection is on the shape, and its direction supports the shape there', () => {
      check(400, { data: convex, at: pose, point: vector(2) }, ({ data, at, point }) => {
        const built = build(data);
        const solid = built.shape.projectPoint(at, point);
        const hollow = built.shape.projectPoint(at, point, { solid: false });
        const gap = norm(sub(list(hollow.point), point));
        if (gap < 1e-6) return;
        expect(hollow.isInside).toBe(solid.isInside);
        near(solid.point, solid.isInside ? point : hollow.point, 1e-9);
        const outward = scale(unit(sub(point, list(hollow.point))), solid.isInside ? -1 : 1);
        near(reachAt(built, at, outward), dot(list(hollow.point), outward), 1e-5);
        const next = random(3);
        for (const amount of [1e-3, 0.1, 1, 10, 10, 10]) {
          const d = nudged(outward, next, amount);
          atLeast(reachAt(built, at, d), dot(list(hollow.point), d) - 1e-5);
          if (solid.isInside) atLeast(reachAt(built, at, d) - dot(point, d), gap - 1e-5);
        }
      });
    });

    test('a ray stops on a supporting plane, and one aimed at the shape cannot miss', () => {
      check(500, { data: convex, at: pose, aim: vector(2), way: direction, solid: fc.boolean() }, (values) => {
        const { data, at, aim, way, solid } = values;
        const built = build(data);
        const origin = sub(aim, scale(unit(way), 9));
        const hit = built.shape.castRay(at, origin, way, { solid });
        if (!hit) {
          const { dist } = G.contact(
            at,
            built.shape,
            {},
            new G.Segment(origin, add(aim, scale(unit(way), 9))),
            Infinity,
          );
          return atLeast(dist, -1e-9);
        }
        const point = add(origin, scale(unit(way), hit.distance));
        near(norm(list(hit.normal)), 1, 1e-12);
        near(built.shape.projectPoint(at, point).point, point, 1e-6);
        near(reachAt(built, at, list(hit.normal)), dot(point, list(hit.normal)), 1e-6);
        atLeast(1e-7, dot(list(hit.normal), way));
        if (dot(list(hit.normal), way) > -1e-6) return;
        expect(built.shape.castRay(at, origin, way, { maxDistance: hit.distance * 0.999 })).toBeNull();
      });
    });

    test('a ray from inside hits at once, or where it leaves', () => {
      check(600, { data: convex, at: pose, offset: vector(0.5), way: direction }, ({ data, at, offset, way }) => {
        const built = build(data);
        const origin = add(at.position, offset);
        if (!G.intersects(at, built.shape, { position: origin }, new G.Ball(0))) return;
        if (G.contact(at, built.shape, { position: origin }, new G.Ball(0)).dist > -1e-6) return;
        expect(built.shape.castRay(at, origin, way).distance).toBe(0);
        const { distance, normal } = built.shape.castRay(at, origin, way, { solid: false });
        const point = add(origin, scale(unit(way), distance));
        near(built.shape.projectPoint(at, point).point, point, 1e-6);
        near(reachAt(built, at, list(normal)), dot(point, list(normal)), 1e-6);
        atLeast(dot(list(normal), way), 0);
      });
    });

    test('a half-space', () => {
      const up = zero.with(1, 1);
      const floor = new G.HalfSpace(scale(up, 5));
      near(floor.castRay({}, up, add(zero.with(0, 1), scale(up, -1))).distance, Math.SQRT2);
      expect(floor.castRay({}, up, zero.with(0, 1))).toBeNull();
      expect(floor.castRay({}, scale(up, -1), scale(up, -1), { solid: false })).toBeNull();
      near(floor.castRay({}, scale(up, -2), up, { solid: false }).distance, 2);
      near(floor.projectPoint({}, scale(up, -2), { solid: false }).point, zero);
    });

    test('a small ball is found from far away', () => {
      const hit = new G.Ball(1e-3).castRay({}, zero.with(0, -1e7).with(1, 6e-4), zero.with(0, 1e-200));
      near([hit.distance, hit.normal.x, hit.normal.y], [1e7 - 8e-4, -0.8, 0.6], 1e-8);
    });

    test('a location rebuilds its point, which no corner can improve on', () => {
      const corners = fc.oneof(...[2, 3, 4].slice(0, n).map(points));
      check(500, { corners, point: vector(1.5) }, ({ corners, point }) => {
        const shape = new G[['Segment', 'Triangle', 'Tetrahedron'][corners.length - 2]](...corners);
        const { point: found, location } = shape.locate(point);
        const weights = location.barycentricCoordinates() ?? location.weights;
        near(
          corners.reduce((sum, corner, i) => add(sum, scale(corner, weights[i])), zero),
          found,
        );
        expect(location.weights.length).toBe(['vertex', 'edge', 'face', 'solid'].indexOf(location.kind) + 1);
        for (const corner of corners) atLeast(1e-7, dot(sub(corner, list(found)), sub(point, list(found))));
      });
    });
  },
);

test('the features of a tetrahedron have their documented indices', () => {
  const corners = { A: [0.1, 0.2, 0.3], B: [1.7, 0.1, 0], C: [0.3, 1.1, 0.2], D: [0.2, 0.4, 2.3] };
  const tetrahedron = new KITS[1].G.Tetrahedron(...Object.values(corners));
  const features = { vertex: 'A B C D', edge: 'AB AC AD BC BD CD', face: 'ABC ABD ACD BCD', solid: 'ABCD' };
  for (const [kind, names] of Object.entries(features)) {
    names.split(' ').forEach((name, index) => {
      const middle = scale([...name].map((letter) => corners[letter]).reduce(add), 1 / name.length);
      expect(tetrahedron.locate(middle).location).toMatchObject({ kind, index });
    });
  }
});
