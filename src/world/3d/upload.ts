// Gives the kernel the kinds of shape that are particular to 3D.
import { type Cone, ConvexHull, type Shape, type Tetrahedron, type TriMesh } from '../../geometry/3d/index.js';
import { Vec3 } from '../../math/index.js';
import { type Polytope, uploadHull } from '../colliders/built-in.js';
import { stageGeometry, uploadPrimitive } from '../colliders/upload.js';
import type { Kernel } from '../kernel/kernel.js';

/** The hull of a segment, a triangle or a tetrahedron. */
export function hullOf(shape: Shape): ConvexHull {
  if (shape instanceof ConvexHull) return shape;
  const { a, b, c, d } = shape as Partial<Tetrahedron>;
  return new ConvexHull([a, b, c, d].filter((corner): corner is Vec3 => corner !== undefined));
}

function normalOf(vertices: Float64Array, face: readonly number[]): number[] {
  const [start, ...rest] = face.map((corner: number): Vec3 => Vec3.fromArray(vertices, 3 * corner));
  const area = new Vec3();
  for (let index = 1; index < rest.length; index++)
    area.add(rest[index - 1].sub(start).cross(rest[index].sub(start)), area);
  return area.normalizeOrZero().toArray();
}

/** At most `most` of a face's corners, evenly spread. */
function thinned(face: readonly number[], most: number): readonly number[] {
  return face.length <= most
    ? face
    : Array.from({ length: most }, (_, index: number): number => face[Math.floor((index * face.length) / most)]);
}

function polytopeOf({ vertices, faces }: ConvexHull, mostCorners: number): Polytope {
  const loops =
    faces.length > 0 ? faces.map((face) => thinned(face, mostCorners)) : [vertices.length > 3 ? [0, 1] : [0]];
  return { corners: vertices, faces: loops, normals: loops.flatMap((face): number[] => normalOf(vertices, face)) };
}

/** Returns the shape's address, or null for a user's shape. */
export function uploadOwn(kernel: Kernel, shape: Shape, rounding: number): number | null {
  const { halfHeight, radius } = shape as Cone;
  switch (shape.kind) {
    case 'cylinder':
      return uploadPrimitive(
        kernel,
        'Cylinder',
        new Vec3(radius, halfHeight, radius),
        rounding,
        Math.min(radius, halfHeight),
      );
    case 'cone': {
      const slant = Math.sqrt(radius * radius + 4 * halfHeight * halfHeight);
      const innerRadius = slant > 0 ? (2 * halfHeight * radius) / (radius + slant) : 0;
      const inside = new Vec3(0, innerRadius - halfHeight, 0);
      return uploadPrimitive(kernel, 'Cone', new Vec3(radius, halfHeight, radius), rounding, innerRadius, inside);
    }
    case 'segment':
    case 'triangle':
    case 'tetrahedron':
    case 'convexHull':
      return uploadHull(kernel, polytopeOf(hullOf(shape), kernel.constants.MAX_FACE_CORNERS), rounding);
    case 'triMesh':
    case 'heightField': {
      const { vertices, indices } = shape as TriMesh;
      const points = vertices.length > 0 ? vertices : [0, 0, 0];
      const staged = stageGeometry(kernel, points, indices);
      return kernel.calls.createMesh(staged, points.length / 3, indices.length / 3, shape.kind === 'heightField');
    }
    default:
      return null;
  }
}
