// A saved world holds each shape's public fields, so a shape made from them must have the same bits.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, KITS } from './arbitraries.js';
import { place } from './arithmetic.js';

describe.each(KITS)('a shape rebuilt from its fields in $n dimensions', ({ G, points, pose, direction, home }) => {
  test('a hull has the same corners and faces, in the same order', () => {
    check(200, { given: fc.oneof(points(4), points(9), points(40)), at: pose }, ({ given, at }) => {
      const hull = new G.ConvexHull(given.map((point) => place(at, point)));
      expect(new G.ConvexHull(hull.vertices)).toEqual(hull);
    });
  });

  test('a half-space has the same normal', () => {
    check(300, { direction }, ({ direction }) => {
      const { normal } = new G.HalfSpace(direction);
      expect(new G.HalfSpace(normal).normal).toEqual(normal);
    });
  });

  test('a compound has the same parts, bounds and mass', () => {
    const shape = new G.Capsule(1, 0.3);
    check(300, { at: pose }, ({ at }) => {
      const compound = new G.Compound([{ shape, ...at }]);
      const again = new G.Compound(compound.parts);
      expect(again.parts).toEqual(compound.parts);
      expect(again.aabb(home)).toEqual(compound.aabb(home));
      expect(again.massProperties(1)).toEqual(compound.massProperties(1));
    });
  });
});

test('a polygon that was given clockwise, closed and with repeats has the same corners', () => {
  const { Polygon } = KITS[0].G;
  const { vertices } = new Polygon([0, 0, 0, 2, 0, 2, 1, 1, 2, 2, 2, 0, 0, 0]);
  expect([...vertices]).toEqual([2, 0, 2, 2, 1, 1, 0, 2, 0, 0]);
  expect(new Polygon(vertices).vertices).toEqual(vertices);
});
