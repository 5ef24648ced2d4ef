// Shapes and poses for property tests. Half of them sit on a grid, which makes exact touches, parallel faces and
// collapsed triangles common. A shape is drawn as plain data, and `build` gives it with an independent description.
import fc from 'fast-check';
import * as D2 from '../../src/geometry/2d/index.js';
import * as D3 from '../../src/geometry/3d/index.js';
import { add, dot, invert, norm, place, rotate, scale, unit } from './arithmetic.js';

/** Set GEOMETRY_RUNS to multiply the number of cases. */
const MORE = Number(process.env.GEOMETRY_RUNS ?? 1);

export function check(runs, arbitraries, predicate) {
  const property = fc.property(fc.record(arbitraries, { noNullPrototype: true }), (values) => void predicate(values));
  fc.assert(property, { seed: 7, numRuns: runs * MORE });
}

const real = (low, high) => fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((i) => low + ((high - low) * i) / 1e9);
const grid = (low, high) => fc.integer({ min: 2 * low, max: 2 * high }).map((i) => i / 2);
const several = (item, count) => fc.array(item, { minLength: count, maxLength: count });
const H = Math.SQRT1_2;

function kit(n, G) {
  const vector = (reach) => fc.oneof(several(grid(-reach, reach), n), several(real(-reach, reach), n));
  const size = fc.oneof(grid(0.5, 1.5), real(0.05, 1.5));
  const direction = vector(1).filter((v) => norm(v) > 0.01);
  const slight = fc.constantFrom(1e-15, 1e-12, 1e-9, 1e-6);
  const rotation =
    n === 2
      ? fc.oneof(fc.constantFrom(0, 0, Math.PI / 2, Math.PI, Math.PI / 4), real(-4, 4), real(-4, 4), slight)
      : fc.oneof(
          fc.constantFrom([0, 0, 0, 1], [0, 0, 0, 1], [H, 0, 0, H], [0, 0, H, H], [0.5, 0.5, 0.5, 0.5]),
          several(real(-1, 1), 4)
            .filter((q) => norm(q) > 0.01)
            .map(unit),
          real(-3, 3).map((angle) => [0, Math.sin(angle), 0, Math.cos(angle)]),
          fc.tuple(direction, slight).map(([axis, angle]) => [...scale(axis, angle), 1]),
        );
  const points = (count) => fc.oneof(several(several(grid(-1, 1), n), count), several(vector(1), count));
  const polytope = fc.oneof(
    fc.tuple(fc.constant('Cuboid'), several(size, n)),
    fc.tuple(fc.constant('Cuboid'), several(grid(0, 1), n)),
    fc.tuple(fc.constant('Segment'), points(2)),
    fc.tuple(fc.constant('Triangle'), points(3)),
    fc.tuple(fc.constant(n === 3 ? 'Tetrahedron' : 'ConvexHull'), points(4)),
    fc.tuple(fc.constant('ConvexHull'), points(7)),
  );
  const round = fc.tuple(
    fc.constantFrom('Ball', 'Capsule', ...(n === 3 ? ['Cylinder', 'Cone'] : [])),
    several(size, 2),
  );
  const egg = fc.tuple(fc.constant('Egg'), several(size, n));
  const rounded = fc.tuple(fc.constant('Rounded'), fc.tuple(fc.oneof(polytope, round), size));

  class Egg extends G.ConvexShape {
    constructor(radii) {
      super();
      this.radii = radii;
    }
    support({ x, y, z }) {
      const stretched = this.radii.map((radius, i) => radius * [x, y, z][i]);
      return unit(stretched).map((v, i) => v * this.radii[i]);
    }
  }

  /** Gives the shape, how far it reaches along a unit direction, and its corners if it is a polytope. */
  function build([kind, data], factor = 1) {
    const from = (shape, corners) => ({ shape, corners, reach: (d) => Math.max(...corners.map((p) => dot(p, d))) });
    if (kind === 'Rounded') {
      const [inner, radius] = [build(data[0], factor), data[1] * factor];
      return { shape: new G.Rounded(inner.shape, radius), reach: (d) => inner.reach(d) + radius };
    }
    const given = data.map((item) => (typeof item === 'number' ? item * factor : scale(item, factor)));
    const [h, r] = given;
    const across = (d) => Math.hypot(d[0], d[2]);
    const corner = (i) => given.map((half, axis) => (i & (1 << axis) ? half : -half));
    const reaches = {
      Ball: () => h,
      Capsule: (d) => h * Math.abs(d[1]) + r,
      Cylinder: (d) => h * Math.abs(d[1]) + r * across(d),
      Cone: (d) => Math.max(h * d[1], r * across(d) - h * d[1]),
    };
    if (kind in reaches) return { shape: new G[kind](h, r), reach: reaches[kind] };
    if (kind === 'Egg') return { shape: new Egg(given), reach: (d) => norm(d.map((v, i) => v * given[i])) };
    if (kind === 'Cuboid')
      return from(
        new G.Cuboid(given),
        Array.from({ length: 1 << n }, (_, i) => corner(i)),
      );
    return from(kind === 'ConvexHull' ? new G.ConvexHull(given) : new G[kind](...given), given);
  }

  return {
    n,
    G,
    Egg,
    build,
    real,
    vector,
    direction,
    points,
    polytope,
    convex: fc.oneof(polytope, polytope, round, round, egg, rounded),
    pose: fc.record({ position: vector(1.5), rotation }, { noNullPrototype: true }),
    zero: new Array(n).fill(0),
    home: { position: new Array(n).fill(0), rotation: n === 2 ? 0 : [0, 0, 0, 1] },
  };
}

export const KITS = [kit(2, D2), kit(3, D3)];

/** How far a built shape at `pose` reaches along a unit direction. */
export const reachAt = (built, pose, d) => built.reach(rotate(invert(pose.rotation), d)) + dot(pose.position, d);

/** The room between two built shapes along a unit direction. The greatest over all directions is their signed distance. */
export const roomAlong = (a, pose1, b, pose2, d) => -reachAt(b, pose2, scale(d, -1)) - reachAt(a, pose1, d);

export const cornersAt = (built, pose) => built.corners.map((corner) => place(pose, corner));
export const nudged = (d, next, amount) =>
  unit(
    add(
      d,
      d.map(() => amount * next()),
    ),
  );
