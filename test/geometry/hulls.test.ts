import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, KITS } from './arbitraries.js';
import { add, atLeast, chunks, cross, dot, list, near, norm, place, random, scale, sub, unit } from './arithmetic.js';

const [flat, { G, pose, points, direction }] = KITS;

/** Checks that a hull is a closed, convex surface of flat, convex faces around all of `given`. */
function verify(hull, given, tolerance) {
  const corners = chunks(hull.vertices, 3);
  const edges = new Set(hull.faces.flatMap((face) => face.map((corner, i) => `${face.at(i - 1)} ${corner}`)));
  expect(edges.size).toBe(hull.faces.flat().length);
  expect([...edges].every((edge) => edges.has(edge.split(' ').reverse().join(' ')))).toBe(true);
  expect(corners.length - edges.size / 2 + hull.faces.length).toBe(2);
  for (const face of hull.faces) {
    const loop = face.map((i) => sub(corners[i], corners[face[0]]));
    const normal = unit(loop.map((p, i) => cross(loop.at(i - 1), p)).reduce(add));
    atLeast(tolerance, Math.max(...given.map((point) => dot(sub(point, corners[face[0]]), normal))));
    loop.forEach((p, i) => {
      near(dot(p, normal), 0, tolerance);
      atLeast(dot(cross(sub(loop.at(i - 1), loop.at(i - 2)), sub(p, loop.at(i - 1))), normal), Number.MIN_VALUE);
    });
  }
}

test('hulls of repeated, collinear and coplanar points are sound', () => {
  check(200, { given: fc.oneof(points(4), points(9), points(30)), at: pose }, ({ given, at }) => {
    const placed = given.map((point) => place(at, point));
    const hull = new G.ConvexHull(placed);
    if (hull.faces.length > 0) verify(hull, placed, 1e-5);
    else expect(hull.vertices.length).toBeLessThan(9);
    near(hull.massProperties(1).mass, new G.ConvexHull(given).massProperties(1).mass, 1e-5);
  });
});

test('a lattice is a box of 8 corners and 6 faces, however it is turned, moved or rounded to f32', () => {
  const steps = [-1, -0.3, 0, 0.4, 1];
  const lattice = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, 2 * y, 0.5 * z])));
  check(60, { at: pose, form: fc.constantFrom('near', 'far', 'f32') }, ({ at, form }) => {
    const position = scale(at.position, form === 'far' ? 1e6 : 1);
    const placed = lattice.flatMap((point) => place({ ...at, position }, point));
    const hull = new G.ConvexHull(form === 'f32' ? Float32Array.from(placed) : placed);
    expect([hull.vertices.length / 3, ...hull.faces.map((face) => face.length)]).toEqual([8, 4, 4, 4, 4, 4, 4]);
    near(hull.massProperties(1).mass, 8, 1e-4);
  });
});

test('flat, straight and single points', () => {
  const square = new G.ConvexHull([0, 0, 0, 1, 0, 1, 0.5, 0, 0.5, 1, 1, 1, 0, 1, 0, 0.5, 0.5, 0.5]);
  expect([square.vertices.length, square.faces.length, square.massProperties(1).mass]).toEqual([12, 2, 0]);
  expect(square.faces[1]).toEqual(square.faces[0].toReversed());
  const line = new G.ConvexHull([0.1, 0.2, 0.3, 0.3, 0.6, 0.9, 0.2, 0.4, 0.6]);
  expect([[...line.vertices], line.faces]).toEqual([[0.1, 0.2, 0.3, 0.3, 0.6, 0.9], []]);
  expect([...new G.ConvexHull([1, 2, 3, 1, 2, 3]).vertices]).toEqual([1, 2, 3]);
  expect([...new flat.G.ConvexHull([1, 1, 3, 3, 2, 2, 1, 1]).vertices]).toEqual([1, 1, 3, 3]);
  expect([...new flat.G.ConvexHull([0, 1, 1, 1, 1, 0, 0.5, 0, 0, 0, 0.5, 0.5]).vertices]).toEqual([
    0, 0, 1, 0, 1, 1, 0, 1,
  ]);
});

test('a very thin slab keeps its thickness', () => {
  const slab = new G.ConvexHull([-1e5, 1e5].flatMap((x) => [-1e5, 1e5].flatMap((z) => [x, 0, z, x, 1e-3, z])));
  expect(slab.faces.length).toBe(6);
  near(slab.massProperties(1).mass, 4e7, 1e-3);
});

test('the hulls that stand for squashed round shapes are sound', () => {
  const rounded = [new G.Cylinder(1, 1), new G.Cone(1, 1), new G.Cuboid([1, 2, 3])].map((s) => new G.Rounded(s, 0.2));
  for (const shape of [new G.Ball(1), new G.Capsule(1, 0.5), new G.Cylinder(1, 2), ...rounded]) {
    const hull = shape.scaled([1, -2, 3]);
    verify(hull, chunks(hull.vertices, 3), 1e-5);
  }
});

test.each(KITS)('a large hull in $n dimensions finds the same support point as a scan', ({ n, G }) => {
  const next = random(9);
  const given = Array.from({ length: 3000 }, () => unit(Array.from({ length: n }, next)));
  const hull = new G.ConvexHull(given);
  check(50, { way: direction }, ({ way }) => {
    const d = way.slice(0, n);
    if (norm(d) === 0) return;
    near(dot(list(hull.support(d)), d), Math.max(...given.map((point) => dot(point, d))), 1e-12);
    near(hull.castRay({}, scale(unit(d), -3), d).distance, 2, 0.02);
  });
});
