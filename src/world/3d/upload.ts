// Gives the kernel each kind of 3D shape.
import {
  type Cone,
  ConvexHull,
  type Cuboid,
  type HalfSpace,
  type HeightField,
  type Rounded,
  type Shape,
  type Tetrahedron,
  type TriMesh,
} from '../../geometry/3d/index.js';
import { Vec3 } from '../../math/index.js';
import { checkShapeSize, stageGeometry, uploadPrimitive } from '../colliders/upload.js';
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

function uploadHull(kernel: Kernel, { vertices, faces }: ConvexHull, radius: number): number {
  const cornerCount = vertices.length / 3;
  const loops =
    faces.length > 0
      ? faces.map((face) => thinned(face, kernel.constants.MAX_FACE_CORNERS))
      : [cornerCount > 1 ? [0, 1] : [0]];
  const normals = loops.flatMap((face: readonly number[]): number[] => normalOf(vertices, face));
  const blocks = loops.reduce((sum: number, face: readonly number[]): number => sum + Math.ceil(face.length / 4), 0);
  checkShapeSize(radius);
  const staged = stageGeometry(
    kernel,
    [...vertices, ...normals],
    loops.flatMap((face: readonly number[]): number[] => [face.length, ...face]),
  );
  kernel.putNumber(0, radius);
  return kernel.calls.createHull(staged, cornerCount, loops.length, blocks);
}

function uploadMesh(kernel: Kernel, { vertices, indices, kind }: TriMesh | HeightField): number {
  const points = vertices.length > 0 ? vertices : [0, 0, 0];
  return kernel.calls.createMesh(
    stageGeometry(kernel, points, indices),
    points.length / 3,
    indices.length / 3,
    kind === 'heightField',
  );
}

/** Returns the shape's address, or null for a user's shape. `rounding` is what the shapes around it have added. */
export function uploadBuiltIn(kernel: Kernel, shape: Shape, rounding: number = 0): number | null {
  const { halfHeight, radius } = shape as Cone;
  switch (shape.kind) {
    case 'ball':
      return uploadPrimitive(kernel, 'Ball', Vec3.ZERO, radius + rounding, 0);
    case 'capsule':
      return uploadPrimitive(
        kernel,
        halfHeight > 0 ? 'Capsule' : 'Ball',
        new Vec3(0, halfHeight, 0),
        radius + rounding,
        0,
      );
    case 'cuboid': {
      const { halfExtents } = shape as Cuboid;
      return uploadPrimitive(
        kernel,
        'Box',
        halfExtents,
        rounding,
        Math.min(halfExtents.x, halfExtents.y, halfExtents.z),
      );
    }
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
      return uploadPrimitive(
        kernel,
        'Cone',
        new Vec3(radius, halfHeight, radius),
        rounding,
        slant > 0 ? (2 * halfHeight * radius) / (radius + slant) : 0,
      );
    }
    case 'halfSpace':
      return uploadPrimitive(kernel, 'HalfSpace', (shape as HalfSpace).normal, 0, 0);
    case 'rounded':
      return uploadBuiltIn(kernel, (shape as Rounded).inner, radius + rounding);
    case 'segment':
    case 'triangle':
    case 'tetrahedron':
    case 'convexHull':
      return uploadHull(kernel, hullOf(shape), rounding);
    case 'triMesh':
    case 'heightField':
      return uploadMesh(kernel, shape as TriMesh | HeightField);
    default:
      return null;
  }
}
