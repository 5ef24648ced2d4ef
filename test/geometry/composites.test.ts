import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, KITS } from './arbitraries.js';
import { add, chunks, list, moved, near, norm, random, scale, sub, within } from './arithmetic.js';

describe.each(KITS)('composites in $n dimensions', (kit) => {
  const { n, G, build, polytope, pose, vector, direction, points, home, zero, real } = kit;
  const leaf = fc.oneof(polytope, fc.constant(['Ball', [0.5]]), fc.constant(['Capsule', [0.5, 0.25]]));
  const part = fc.tuple(leaf, pose);
  const composite = fc.oneof(
    fc.tuple(fc.constant('mesh'), points(12)),
    fc.tuple(fc.constant('compound'), fc.tuple(part, part, part, pose)),
    fc.tuple(fc.constant('field'), fc.array(real(-1, 1), { minLength: 6, maxLength: 6 })),
  );

  /** A composite, and the convex shapes and poses that make it up. */
  function assemble([kind, data]) {
    if (kind === 'compound') {
      const [a, b, c] = data.slice(0, 3).map(([each, at]) => ({ shape: build(each).shape, ...at }));
      const shape = new G.Compound([a, { shape: new G.Compound([b, c]), ...data[3] }]);
      return {
        shape,
        parts: [
          [a.shape, a],
          [b.shape, within(data[3], b)],
          [c.shape, within(data[3], c)],
        ],
      };
    }
    const shape =
      kind === 'mesh'
        ? new G.TriMesh(data, [...data.keys(), 0, 0, 1, 3, 4, 7])
        : new G.HeightField(
            n === 2 ? { heights: data, size: 4 } : { heights: data, rows: 2, columns: 3, size: [4, 3] },
          );
    const corners = chunks(shape.vertices, n);
    const pieces = shape.indices
      ? chunks(shape.indices, 3).map((triangle) => new G.Triangle(...triangle.map((i) => corners[i])))
      : corners.slice(1).map((corner, i) => new G.Segment(corners[i], corner));
    return { shape, parts: pieces.map((piece) => [piece, home]) };
  }

  const single = (data) => ({ shape: build(data).shape, parts: [[build(data).shape, home]] });
  const either = fc.oneof(
    composite,
    leaf.map((data) => ['leaf', data]),
  );
  const make = (data) => (data[0] === 'leaf' ? single(data[1]) : assemble(data));
  const placed = ({ parts }, at) => parts.map(([shape, local]) => [shape, within(at, local)]);
  const lowest = (first, second, f) => Math.min(...first.flatMap(([a, p]) => second.map(([b, q]) => f(p, a, q, b))));
  const same = (actual, expected, tolerance) =>
    expected === Infinity ? expect(actual).toBe(expected) : near(actual, expected, tolerance);
  const pair = { first: either, second: either, pose1: pose, pose2: pose };

  test('trees find what trying every pair of parts finds', () => {
    check(120, { ...pair, way: direction }, ({ first, second, pose1, pose2, way }) => {
      const [a, b] = [make(first), make(second)];
      const dist = (p, s, q, t) => G.contact(p, s, q, t, Infinity).dist;
      const expected = lowest(placed(a, pose1), placed(b, pose2), dist);
      const hit = G.contact(pose1, a.shape, pose2, b.shape, Infinity);
      near(hit.dist, expected, 1e-8);
      near(a.shape.projectPoint(pose1, hit.point1).point, hit.point1, 1e-6);
      near(b.shape.projectPoint(pose2, hit.point2).point, hit.point2, 1e-6);
      near(G.distance(pose1, a.shape, pose2, b.shape), Math.max(expected, 0), 1e-8);

      const start = moved(pose2, way, -7);
      const time = (p, s, q, t) =>
        G.castShapes(p, zero, s, q, way, t, { targetDistance: 0.013 })?.timeOfImpact ?? Infinity;
      same(time(pose1, a.shape, start, b.shape), lowest(placed(a, pose1), placed(b, start), time), 1e-7);
    });
  });

  test('a turning composite hits when its first part does', () => {
    const spin = n === 2 ? real(-2, 2) : vector(1);
    check(40, { ...pair, way: direction, spin1: spin, spin2: spin }, (values) => {
      const { first, second, pose1, pose2, way, spin1, spin2 } = values;
      const [a, b, start] = [make(first), make(second), moved(pose2, way, -5)];
      const alone = ([shape, { position, rotation }]) => [new G.Compound([{ shape, position, rotation }])];
      const time = (_, s, __, t) =>
        G.castShapesNonlinear(
          { pose: pose1, angularVelocity: spin1 },
          s,
          { pose: start, linearVelocity: way, angularVelocity: spin2 },
          t,
          { endTime: 6 },
        )?.timeOfImpact ?? Infinity;
      same(time(0, a.shape, 0, b.shape), lowest(a.parts.map(alone), b.parts.map(alone), time), 1e-7);
    });
  });

  test('bounds, rays and projections are those of the parts', () => {
    check(200, { data: composite, at: pose, point: vector(2), way: direction }, ({ data, at, point, way }) => {
      const whole = assemble(data);
      const parts = placed(whole, at);
      const ray = ([shape, where]) => shape.castRay(where, origin, way)?.distance ?? Infinity;
      const origin = add(sub(point, scale(way, 5)), [0.0123, 0.00789, 0.00456]);
      same(ray([whole.shape, at]), Math.min(...parts.map(ray)), 1e-7);
      const gap = ([shape, where]) => norm(sub(list(shape.projectPoint(where, point).point), point));
      near(gap([whole.shape, at]), Math.min(...parts.map(gap)), 1e-8);
      const tops = parts.map(([shape, where]) => list(shape.aabb(where).max));
      near(
        whole.shape.aabb(at).max,
        zero.map((_, i) => Math.max(...tops.map((top) => top[i]))),
      );
    });
  });

  test('no ray slips through the seams of terrain', () => {
    const next = random(5);
    const heights = Array.from({ length: n === 2 ? 40 : 81 }, () => 0.2 * next());
    const field = new G.HeightField(n === 2 ? { heights, size: 70 } : { heights, rows: 9, columns: 9, size: [7, 9] });
    const corners = chunks(field.vertices, n);
    for (const target of corners.flatMap((corner, i) =>
      [corner, scale(add(corner, corners[i + 1] ?? corner), 0.5)].slice(0, i % 9 === 8 ? 1 : 2),
    )) {
      for (const way of [zero.with(1, -1), zero.map((_, i) => (i === 1 ? -1 : 0.1 * next()))]) {
        const hit = field.castRay({}, sub(target, scale(way, 1000)), way);
        near(hit.distance, 1000 * norm(way), 1e-8);
        expect(hit.normal.y).toBeGreaterThan(0.8);
      }
    }
  });

  test('a compound may hold a half-space', () => {
    const up = zero.with(1, 1);
    const level = new G.Compound([{ shape: new G.HalfSpace(up), position: up }, { shape: new G.Ball(2) }]);
    const far = { position: zero.with(0, 1e5).with(1, 4) };
    near(G.distance({}, level, far, new G.Ball(1)), 2);
    near(G.distance(far, new G.Compound([{ shape: new G.Ball(1) }]), {}, level), 2);
    near(level.castRay({}, far.position, scale(up, -1)).distance, 3);
    expect([level.aabb({}).min.x, level.aabb({}).max.y]).toEqual([-Infinity, 2]);
  });
});

describe('filled regions in 2D', () => {
  const { G, real } = KITS[0];
  const notched = [-2, -1, 2, -1, 2, 2, 0, 0, -2, 2];

  test.each([new G.Polygon(notched), new G.TriMesh([...notched, 0, 0], [0, 1, 3, 5, 2, 1, 0, 3, 4, 1, 1, 2])])(
    'the seams of a $kind are not its boundary',
    (shape) => {
      const hit = shape.castRay({}, [-1.9, -0.5], [1, 0], { solid: false });
      near([hit.distance, ...list(hit.normal)], [3.9, 1, 0]);
      expect(shape.castRay({}, [-1.9, -0.5], [1, 0]).distance).toBe(0);
      const { point, isInside } = shape.projectPoint({}, [1, -0.5], { solid: false });
      near(point, [1, -1]);
      expect([isInside, shape.projectPoint({}, [0, 1]).isInside]).toEqual([true, false]);
      near(shape.massProperties(1).mass, 8);
    },
  );

  test('the convex parts of a polygon fill it exactly', () => {
    const radii = fc.array(fc.oneof(real(0.2, 2), fc.constant(1)), { minLength: 3, maxLength: 30 });
    check(100, { radii, clockwise: fc.boolean() }, ({ radii, clockwise }) => {
      const step = ((clockwise ? -2 : 2) * Math.PI) / radii.length;
      const corners = radii.map((r, i) => [r * Math.cos(i * step), r * Math.sin(i * step)]);
      const area = radii.reduce((sum, r, i) => sum + (r * radii.at(i - 1) * Math.abs(Math.sin(step))) / 2, 0);
      const polygon = new G.Polygon([...corners, corners[0]]);
      const parts = new G.Compound(polygon.convexParts.map((shape) => ({ shape })));
      near([polygon.massProperties(1).mass, parts.massProperties(1).mass], [area, area]);
      near(parts.massProperties(1).inertia, polygon.massProperties(1).inertia);
      const loop = chunks(polygon.vertices, 2);
      expect(loop.length).toBe(radii.length);
      near(
        loop.reduce((sum, [x, y], i) => sum + (loop.at(i - 1)[0] * y - loop.at(i - 1)[1] * x) / 2, 0),
        area,
      );
    });
    expect(new G.Polygon([0, 0, 1, 0, 2, 0, 3, 1, 2, 2, 0, 2]).convexParts.length).toBe(1);
    expect(new G.Polygon([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2]).convexParts.length).toBe(2);
  });

  test('a polygon may touch itself, but not cross', () => {
    const keyhole = [0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1];
    near(new G.Polygon(keyhole).massProperties(1).mass, 12);
    expect(() => new G.Polygon([0, 0, 2, 2, 2, 0, 0, 2])).toThrow(/cross itself.*0 and 2/);
    expect(() => new G.Polygon([0, 0, 1, 1, 2, 2])).toThrow(/area/);
  });
});
