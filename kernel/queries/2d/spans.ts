import { negate, sub } from '../../math/lanes';
import { cross, dot, perpendicular, zOf } from '../../math/vector';
import { Hull } from '../../shapes/hull';
import { Mesh } from '../../shapes/mesh';
import { Shape, ShapeKind } from '../../shapes/shape';
import { ENDLESS } from '../../tolerances';
import { span } from '../span';

/**
 * How far along a ray it crosses a segment, or infinity. A hit leaves the normal that faces the ray in
 * `span.entryNormal`. Neighbours work out the same side for the end that they share, so no ray slips between them.
 * @inline
 */
function crossSegment(a: v128, b: v128, direction: v128, limit: f32): f32 {
  const sideA = zOf(cross(direction, a));
  const sideB = zOf(cross(direction, b));
  if (min(sideA, sideB) > 0 || max(sideA, sideB) < 0) return Infinity;
  // A ray that runs along the segment meets its nearer end.
  const isAlong = sideA === sideB;
  const toA = dot(a, direction);
  const toB = dot(b, direction);
  const distance = isAlong ? min(toA, toB) : toA + ((toB - toA) * sideA) / (sideA - sideB);
  if (!(distance >= 0 && distance <= limit)) return Infinity;
  span.entryNormal = isAlong ? negate(direction) : perpendicular(sideB > sideA ? sub(b, a) : sub(a, b));
  return distance;
}

/** Sets `span` for a hull with no inside, which in a plane is a segment. False for any other shape. @inline */
export function findOwnSpan(shape: Shape, origin: v128, direction: v128): bool {
  if (shape.kind !== ShapeKind.Hull) return false;
  const ends = changetype<Hull>(shape).cornerBlock(0);
  span.entry = span.exit = crossSegment(sub(ends.lane(0), origin), sub(ends.lane(1), origin), direction, ENDLESS);
  return true;
}

/** How far along a ray it crosses the segment of a leaf, as above. @inline */
export function crossLeaf(mesh: Mesh, leaf: i32, origin: v128, direction: v128, limit: f32): f32 {
  const piece = mesh.piece(leaf >> 1);
  return crossSegment(sub(mesh.vertex(piece.a), origin), sub(mesh.vertex(piece.b), origin), direction, limit);
}
