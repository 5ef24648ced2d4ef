// The kernel knows only convex areas, so a polygon or a filled mesh reaches it in parts.
import { Compound, Polygon, type Shape, Triangle, TriMesh } from '../../geometry/2d/index.js';
import { Quat, Vec2, Vec3 } from '../../math/index.js';
import type { Leaf } from '../colliders/leaves.js';
import { ORIGIN } from '../space.js';
import { turnBy } from './angles.js';
import type { World2 } from './dimension.js';

/** Bodies that share a mesh share its triangles too. */
const triangles = new WeakMap<TriMesh, Shape[]>();

function trianglesOf(mesh: TriMesh): Shape[] {
  const { vertices, indices } = mesh;
  const corner = (index: number): Vec2 => Vec2.fromArray(vertices, 2 * indices[index]);
  const triangle = (_: unknown, index: number): Shape =>
    new Triangle(corner(3 * index), corner(3 * index + 1), corner(3 * index + 2));
  const found = triangles.get(mesh) ?? Array.from({ length: indices.length / 3 }, triangle);
  triangles.set(mesh, found);
  return found;
}

export function partsOf(whole: Shape): Leaf<World2>[] | null {
  if (whole instanceof Compound) {
    return whole.parts.map(
      ({ shape, position, rotation }): Leaf<World2> => ({
        shape,
        placement: { position: new Vec3(position.x, position.y, 0), rotation: turnBy(rotation, new Quat()) },
      }),
    );
  }
  const parts = whole instanceof Polygon ? whole.convexParts : whole instanceof TriMesh ? trianglesOf(whole) : null;
  return parts?.map((shape: Shape): Leaf<World2> => ({ shape, placement: ORIGIN })) ?? null;
}
