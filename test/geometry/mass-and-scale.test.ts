import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, KITS, reachAt } from './arbitraries.js';
import { add, dot, list, near, norm, place, scale, unit } from './arithmetic.js';

const [{ G: D2 }, { G: D3, Egg }] = KITS;
const { PI } = Math;
const numbers = ({ mass, centerOfMass, inertia }) => [
  mass,
  ...list(centerOfMass),
  ...(inertia.toArray?.() ?? [inertia]),
];
const diagonal = (mass, y, across, along, third = across) => [mass, 0, y, 0, across, 0, 0, 0, along, 0, 0, 0, third];

test('the closed forms of the textbooks', () => {
  const [h, r] = [1.5, 0.5];
  const [tube, ball] = [2 * PI * r * r * h, (4 / 3) * PI * r ** 3];
  const capsuleAcross = tube * (r ** 2 / 4 + h ** 2 / 3) + ball * (0.4 * r * r + h * h + 0.75 * h * r);
  const cases = [
    [new D3.Ball(r), diagonal(ball, 0, 0.4 * ball * r * r, 0.4 * ball * r * r)],
    [new D3.Cuboid([1, 2, 3]), diagonal(48, 0, 208, 160, 80)],
    [new D3.Cylinder(h, r), diagonal(tube, 0, (tube * (3 * r * r + 4 * h * h)) / 12, (tube * r * r) / 2)],
    [
      new D3.Cone(h, r),
      diagonal(tube / 3, -h / 2, (tube / 3) * (0.15 * r * r + 0.0375 * 4 * h * h), 0.1 * tube * r * r),
    ],
    [new D3.Capsule(h, r), diagonal(tube + ball, 0, capsuleAcross, (tube / 2 + 0.4 * ball) * r * r)],
    [new D2.Ball(2), [4 * PI, 0, 0, 8 * PI]],
    [new D2.Cuboid([1, 2]), [8, 0, 0, 40 / 3]],
    [new D2.Triangle([0, 0], [0, 3], [3, 0]), [4.5, 1, 1, 4.5]],
    [new D2.Capsule(1, 1), [4 + PI, 0, 0, 8 / 3 + PI / 2 + PI + 8 / 3]],
  ];
  for (const [shape, expected] of cases) near(numbers(shape.massProperties(1)), expected, 1e-12);
  near(numbers(new D3.Cuboid([1, 2, 3]).massProperties(0.5)), diagonal(24, 0, 104, 80, 40));
  near(numbers(new Egg([1, 2, 3]).massProperties(1 / (8 * PI))), diagonal(1, 0, 2.6, 2, 1), 0.015);
});

test('what has no volume has no mass', () => {
  const shapes = [
    new D3.Segment([0, 0, 0], [1, 0, 0]),
    new D3.Triangle([0, 0, 0], [1, 0, 0], [0, 1, 0]),
    new D3.TriMesh([0, 0, 0, 1, 0, 0, 0, 1, 1], [0, 1, 2]),
    new D3.HeightField({ heights: [0, 1, 2, 0], rows: 2, columns: 2, size: [1, 1] }),
    new D3.Compound([{ shape: new D3.HalfSpace([0, 1, 0]) }]),
    new D2.Segment([0, 0], [1, 0]),
    new D2.Polyline([0, 0, 1, 0, 1, 1]),
  ];
  for (const shape of shapes) {
    expect(shape.massProperties(1).mass).toBe(0);
    expect(numbers(shape.massProperties(1)).every(Number.isFinite)).toBe(true);
  }
});

test('a closed mesh is its solid, however it winds or lies, and an open one is its hull', () => {
  // A tetrahedron with a dent in its slanted face.
  const vertices = [
    [0, 0, 0],
    [3, 0, 0],
    [0, 3, 0],
    [0, 0, 3],
    [0.5, 0.5, 0.5],
  ];
  const indices = [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 4, 2, 3, 4, 3, 1, 4];
  const soup = indices.map((i) => add(vertices[i], [1e6, 0, 0]));
  near(new D3.TriMesh(vertices, indices).massProperties(1).mass, 2.25);
  near(new D3.TriMesh(vertices, [...indices.toReversed(), 1, 1, 2]).massProperties(1).mass, 2.25);
  near(new D3.TriMesh(soup, [...soup.keys()]).massProperties(1).mass, 2.25);
  const solid = numbers(new D3.Tetrahedron(...vertices.slice(0, 4)).massProperties(1));
  near(numbers(new D3.TriMesh([...vertices, [9, 9, 9]], indices.slice(0, 9)).massProperties(1)), solid);
});

describe.each(KITS)('in $n dimensions', ({ n, G, build, convex, polytope, pose, direction, real, zero, home }) => {
  class Copy extends G.ConvexShape {
    constructor(shape) {
      super();
      this.shape = shape;
    }
    support(d) {
      return this.shape.support(d);
    }
  }

  test('the exact mass of a rounded shape agrees with that of its sampled surface', () => {
    const inners = [
      new G.Cuboid(zero.map((_, i) => i + 0.5)),
      new G.Triangle(
        zero,
        zero.with(0, 2),
        zero.map(() => 1),
      ),
    ];
    if (n === 3) inners.push(new G.Cone(1, 0.5));
    for (const shape of inners.map((inner) => new G.Rounded(inner, 0.5))) {
      const exact = numbers(shape.massProperties(1));
      near(numbers(new Copy(shape).massProperties(1)), exact, (n === 2 ? 1e-5 : 3e-3) * Math.max(...exact));
    }
  });

  test('a turned part weighs as its turned corners do', () => {
    check(100, { data: polytope, at: pose, radius: real(0.1, 1) }, ({ data, at, radius }) => {
      const { shape, corners } = build(data);
      const compound = new G.Compound([{ shape: new G.Rounded(shape, radius), ...at }]);
      const turned = new G.Rounded(new G.ConvexHull(corners.map((corner) => place(at, corner))), radius);
      near(numbers(compound.massProperties(2)), numbers(turned.massProperties(2)), 1e-4);
    });
  });

  test('bounds and support points reach as far as the shape', () => {
    check(100, { data: convex, at: pose, way: direction }, ({ data, at, way }) => {
      const built = build(data);
      const { min, max } = built.shape.aabb(at);
      near(
        max,
        zero.map((_, i) => reachAt(built, at, zero.with(i, 1))),
      );
      near(
        min,
        zero.map((_, i) => -reachAt(built, at, zero.with(i, -1))),
      );
      const d = unit(way);
      near(dot(list(built.shape.support({ x: d[0], y: d[1], z: d[2] })), d), built.reach(d));
    });
  });

  test('a scaled shape reaches as far as the scaled points of the original', () => {
    const factor = fc.constantFrom(1, 2, 2, -2, -2, 0.5);
    const factors = fc.array(factor, { minLength: n, maxLength: n });
    check(60, { data: convex, at: fc.oneof(pose, fc.constant(home)), factors, way: direction }, (values) => {
      const { data, at, factors, way } = values;
      const built = build(data);
      const scaled = new G.Compound([{ shape: built.shape, ...at }]).scaled(factors);
      const pulled = unit(way).map((v, i) => v * factors[i]);
      const expected = norm(pulled) * reachAt(built, at, unit(pulled));
      const reach = -G.contact({}, new G.HalfSpace(scale(way, -1)), {}, scaled, Infinity).dist;
      const exact = built.corners || scaled.parts[0].shape.kind !== 'convexHull';
      near(reach, expected, exact ? 1e-5 : 0.07);
      if (factors.every((each) => each === Math.abs(factors[0])))
        expect(scaled.parts[0].shape.kind).toBe(built.shape.kind);
    });
  });

  test('scaled terrain and half-spaces keep their surface, mirrored or not', () => {
    const heights = [0, 1, 0.5, 2, 0, 1];
    const field = new G.HeightField(n === 2 ? { heights, size: 4 } : { heights, rows: 2, columns: 3, size: [4, 4] });
    for (const shape of [field, new G.HalfSpace(zero.map((_, i) => i + 1))]) {
      for (const factors of [
        [2, 3, 4],
        [-2, 3, 4],
        [-2, 3, -1],
        [1, -1, 1],
      ].map((each) => each.slice(0, n))) {
        const origin = [0.7, 9, 0.4].slice(0, n);
        const { distance } = shape.castRay({}, origin, zero.with(1, -1));
        const hit = shape.scaled(factors).castRay(
          {},
          origin.map((v, i) => v * factors[i]),
          zero.with(1, -factors[1]),
        );
        near(hit.distance, distance * Math.abs(factors[1]));
      }
    }
    expect(field.scaled(2).kind).toBe('heightField');
  });
});
