import { sinCos } from '../math/portable/trigonometry.js';
import { Vec3 } from '../math/vec3.js';
import { type Interpolation, linear, normalizedLinear, spherical } from './interpolation.js';

type Triple = [number, number, number];

/** A base shape that comes with Dunlin. Each call gives new lists, which you may change to make a shape of your own. */
export interface StandardShape extends Interpolation {
  readonly edges: number;
  initialPoints(): Vec3[];
  triangles(): [number, number, number][];
}

/** `count` points around Y at height `y` on the unit sphere, anticlockwise from above, `phase` steps on from Z. */
function ring(count: number, y: number, phase: number = 0): Vec3[] {
  const radius = Math.sqrt(1 - y * y);
  return Array.from({ length: count }, (_, index) => {
    const { sine, cosine } = sinCos((2 * Math.PI * (index + phase)) / count);
    return new Vec3(radius * sine, y, radius * cosine);
  });
}

/** Two triangles that share the diagonal from `a` to `c`. */
function quad(a: number, b: number, c: number, d: number): Triple[] {
  return [
    [a, b, c],
    [a, c, d],
  ];
}

/** The unit sphere from an icosahedron, which gives the most even triangles. Vertex 0 is +Y. */
export const icoSphere: StandardShape = Object.freeze({
  ...spherical,
  edges: 30,
  initialPoints: (): Vec3[] => [
    new Vec3(0, 1, 0),
    ...ring(5, Math.sqrt(0.2)),
    ...ring(5, -Math.sqrt(0.2), 0.5),
    new Vec3(0, -1, 0),
  ],
  triangles: (): Triple[] =>
    [0, 1, 2, 3, 4].flatMap((step): Triple[] => {
      const [upper, nextUpper] = [1 + step, 1 + ((step + 1) % 5)];
      const [lower, nextLower] = [upper + 5, nextUpper + 5];
      return [[0, upper, nextUpper], ...quad(lower, nextLower, nextUpper, upper), [11, nextLower, lower]];
    }),
});

/** `icoSphere` with `normalizedLinear` in place of `spherical`. */
export const normIcoSphere: StandardShape = Object.freeze({ ...icoSphere, ...normalizedLinear });

/** The unit sphere from a tetrahedron. Vertex 0 is +Y. */
export const tetraSphere: StandardShape = Object.freeze({
  ...spherical,
  edges: 6,
  initialPoints: (): Vec3[] => [new Vec3(0, 1, 0), ...ring(3, -1 / 3)],
  triangles: (): Triple[] => [...quad(0, 1, 2, 3), ...quad(1, 0, 3, 2)],
});

/** The unit sphere from a cube that is square to the axes. */
export const cubeSphere: StandardShape = Object.freeze({
  ...spherical,
  edges: 18,
  initialPoints: (): Vec3[] =>
    Array.from({ length: 8 }, (_, bits) =>
      new Vec3(bits & 1 ? 1 : -1, bits & 2 ? 1 : -1, bits & 4 ? 1 : -1).normalize(),
    ),
  // The diagonals make a tetrahedron, so all twelve triangles are alike.
  triangles: (): Triple[] =>
    [quad(0, 4, 6, 2), quad(3, 7, 5, 1), quad(0, 1, 5, 4), quad(3, 2, 6, 7), quad(0, 2, 3, 1), quad(5, 7, 6, 4)].flat(),
});

/** An equilateral triangle in the XZ plane, facing +Y, with its corners 1 from the origin. */
export const trianglePlane: StandardShape = Object.freeze({
  ...linear,
  edges: 3,
  initialPoints: (): Vec3[] => ring(3, 0),
  triangles: (): Triple[] => [[0, 1, 2]],
});

/** A square in the XZ plane, facing +Y, with its corners at ±1. */
export const squarePlane: StandardShape = Object.freeze({
  ...linear,
  edges: 5,
  initialPoints: (): Vec3[] => [new Vec3(-1, 0, -1), new Vec3(-1, 0, 1), new Vec3(1, 0, 1), new Vec3(1, 0, -1)],
  triangles: (): Triple[] => quad(0, 1, 2, 3),
});
