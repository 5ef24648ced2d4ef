// Gives the kernel the kinds of shape that are particular to 2D.
import { chainEdges } from '../../geometry/2d/edges.js';
import { ConvexHull, type Polyline, type Shape, type Triangle } from '../../geometry/2d/index.js';
import { type Vec2, Vec3 } from '../../math/index.js';
import { type Polytope, uploadHull } from '../colliders/built-in.js';
import { stageGeometry } from '../colliders/upload.js';
import type { Kernel } from '../kernel/kernel.js';

/** The hull of a segment or a triangle. */
export function hullOf(shape: Shape): ConvexHull {
  if (shape instanceof ConvexHull) return shape;
  const { a, b, c } = shape as Partial<Triangle>;
  return new ConvexHull([a, b, c].filter((corner): corner is Vec2 => corner !== undefined));
}

/** Three numbers for each point, of which the last is zero. */
function lifted(points: Float64Array): Float64Array {
  const spaced = new Float64Array((3 * points.length) / 2);
  for (let index = 0; index < points.length; index++) spaced[index + (index >> 1)] = points[index];
  return spaced;
}

/** Each side is a face of two corners. */
function polytopeOf({ vertices }: ConvexHull): Polytope {
  const corners = lifted(vertices);
  const count = vertices.length / 2;
  const faces = Array.from({ length: count }, (_, index: number): number[] => [index, (index + 1) % count]);
  const normalOf = ([from, to]: number[]): number[] =>
    Vec3.fromArray(corners, 3 * to)
      .sub(Vec3.fromArray(corners, 3 * from))
      .cross(Vec3.Z)
      .normalizeOrZero()
      .toArray();
  return { corners, faces, normals: faces.flatMap(normalOf) };
}

/** Returns the shape's address, or null for a user's shape. */
export function uploadOwn(kernel: Kernel, shape: Shape, rounding: number): number | null {
  switch (shape.kind) {
    case 'segment':
    case 'triangle':
    case 'convexHull':
      return uploadHull(kernel, polytopeOf(hullOf(shape)), rounding);
    case 'polyline':
    case 'heightField': {
      const { vertices } = shape as Polyline;
      const count = vertices.length / 2;
      const staged = stageGeometry(kernel, lifted(vertices), chainEdges(count, false));
      return kernel.calls.createMesh(staged, count, count - 1, shape.kind === 'heightField');
    }
    default:
      return null;
  }
}
