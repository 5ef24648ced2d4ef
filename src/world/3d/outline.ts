// The lines that draw each kind of 3D shape.
import { ConvexShape, type Cuboid, type HalfSpace, type Shape, type TriMesh } from '../../geometry/3d/index.js';
import { readVec3 } from '../../input/vectors.js';
import { Vec3 } from '../../math/index.js';
import { loop, PLANE_SIZE, ring } from '../outlines.js';
import { hullOf } from './upload.js';

/** Each edge of some faces, once. */
function edges(vertices: Float64Array, faces: Iterable<ArrayLike<number>>): Vec3[] {
  const count = vertices.length / 3;
  const seen = new Set<number>();
  for (const face of faces) {
    for (let index = 0; index < face.length; index++) {
      const [from, to] = [face[index], face[(index + 1) % face.length]];
      seen.add(Math.min(from, to) * count + Math.max(from, to));
    }
  }
  return [...seen].flatMap((edge: number): Vec3[] => [
    Vec3.fromArray(vertices, 3 * Math.floor(edge / count)),
    Vec3.fromArray(vertices, 3 * (edge % count)),
  ]);
}

function boxEdges({ x, y, z }: Vec3): Vec3[] {
  const square = (height: number): Vec3[] => [
    new Vec3(x, height, z),
    new Vec3(-x, height, z),
    new Vec3(-x, height, -z),
    new Vec3(x, height, -z),
  ];
  return [
    ...loop(square(y)),
    ...loop(square(-y)),
    ...square(y).flatMap((top: Vec3): Vec3[] => [top, new Vec3(top.x, -y, top.z)]),
  ];
}

/** Any convex shape: its two silhouettes through the y axis, and its widest ring from just above and just below. */
function rings(shape: ConvexShape): Vec3[] {
  const support = (direction: Vec3): Vec3 => readVec3(shape.support(direction), 'the result of support()', new Vec3());
  return [
    ...ring(support, Vec3.X, Vec3.Y, 0),
    ...ring(support, Vec3.Z, Vec3.Y, 0),
    ...ring(support, Vec3.X, Vec3.Z, 1e-3),
    ...ring(support, Vec3.X, Vec3.Z, -1e-3),
  ];
}

function linesOf(shape: Shape): Vec3[] {
  switch (shape.kind) {
    case 'cuboid':
      return boxEdges((shape as Cuboid).halfExtents);
    case 'segment':
    case 'triangle':
    case 'tetrahedron':
    case 'convexHull': {
      const { vertices, faces } = hullOf(shape);
      return edges(vertices, faces.length > 0 ? faces : [[0, vertices.length / 3 - 1]]);
    }
    case 'triMesh':
    case 'heightField': {
      const { vertices, indices } = shape as TriMesh;
      return edges(
        vertices,
        Array.from(
          { length: indices.length / 3 },
          (_, index: number): Uint32Array => indices.subarray(3 * index, 3 * index + 3),
        ),
      );
    }
    case 'halfSpace': {
      const { normal } = shape as HalfSpace;
      const [first, second] = normal.anyOrthonormalPair().map((tangent: Vec3): Vec3 => tangent.scale(PLANE_SIZE));
      return [...loop([first, second, first.negate(), second.negate()]), Vec3.ZERO, normal];
    }
    default: {
      if (shape instanceof ConvexShape) return rings(shape);
      const { min, max } = shape.aabb({});
      return boxEdges(max.sub(min).scale(0.5)).map((corner: Vec3): Vec3 => corner.add(min.lerp(max, 0.5)));
    }
  }
}

export function outline(shape: Shape): number[] {
  return linesOf(shape).flatMap((point: Vec3): number[] => point.toArray());
}
