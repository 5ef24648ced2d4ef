// Where two pieces of ground meet level, the edge of the next piece must not stop a body that rests on the first.
// The rule, for tiles and for triangles alike: a piece that lies wholly under the plane on which the body rests is
// hidden, and can push only along that plane's normal.
import { Transform } from '#math/transform';
import { Facet } from '#shapes/facet';
import { Collider } from '../bodies/collider';
import { lesser, negate } from '../math/lanes';
import { dot, withW } from '../math/vector';
import { workspace } from '../memory/workspace';
import { Mesh } from '../shapes/mesh';
import { Shape, ShapeKind } from '../shapes/shape';
import { OVERFLOW_COLOR } from '../solver/colors';
import { SLOP } from '../tolerances';
import { inUnits } from '../world';
import { Manifold } from './manifold';
import { Pair } from './pair';
import { gapAlong } from './separation';

const pose = workspace<Transform>();
const facet = workspace<Facet>();

/** Within 0.6°. @inline */
export function isSameDirection(a: v128, b: v128): bool {
  return dot(a, b) > 0.99995;
}

/** Whether a face with `faceGap` hides a piece that has `gap` along the same normal. @inline */
export function hides(faceGap: f32, gap: f32): bool {
  return gap >= lesser(faceGap, 0) - inUnits(SLOP);
}

/** It can be one piece of a larger floor for `rider`. @inline */
function isGroundFor(piece: Collider, rider: Collider): bool {
  return rider.body.isDynamic && (!piece.body.isDynamic || piece.next !== null || piece.previous !== null);
}

/** A rider whose only colour against what cannot move is this pair's has no other ground that could hide it. @inline */
function hasOnlyGround(pair: Pair): bool {
  const manifold = changetype<Manifold>(pair.firstManifold);
  if (manifold.next !== null || manifold.color >= OVERFLOW_COLOR || pair.bodyA.isDynamic === pair.bodyB.isDynamic)
    return false;
  return (pair.bodyA.colors | pair.bodyB.colors) >> 32 === ((<u64>1) << manifold.color) >> 32;
}

/** The pair must have a manifold. @inline */
export function mayCatchOnSeam(pair: Pair): bool {
  if (hasOnlyGround(pair)) return false;
  const a = pair.colliderA;
  const b = pair.colliderB;
  return a.shape.kind !== ShapeKind.User && (isGroundFor(a, b) || isGroundFor(b, a));
}

/** The gap between the shapes of a manifold along another normal, from A to B in world space. */
function gapOfManifoldAlong(manifold: Manifold, piece: Collider, normal: v128): f32 {
  const a = manifold.pair.colliderA;
  const b = manifold.pair.colliderB;
  pose.setRelative(a, b, b.body.centerFrom(a.body));
  let shape: Shape = a.shape;
  // Of a mesh that is the ground only the leaf counts, but all of one that rides.
  if (a === piece && shape.kind === ShapeKind.Mesh) {
    changetype<Mesh>(shape).readFacet(manifold.leaf, pose.apply(b.shape.inside), facet);
    shape = facet;
  }
  return gapAlong(shape, b.shape, pose, a.unrotate(normal));
}

function isHiddenFor(manifold: Manifold, piece: Collider, rider: Collider): bool {
  if (!isGroundFor(piece, rider)) return false;
  for (let link = rider.body.firstPair; link !== null; link = link.next) {
    if (link.other !== piece.body && (piece.body.isDynamic || link.other.isDynamic)) continue;
    const other = link.ownerAs<Pair>();
    if (other === manifold.pair) continue;
    const isTurned = (other.bodyA === rider.body) !== (manifold.pair.colliderA === rider);
    for (let face = other.firstManifold; face !== null; face = face.next) {
      const normal = isTurned ? negate(face.normal) : face.normal;
      if (face.count === 0 || isSameDirection(normal, manifold.normal)) continue;
      if (!hides(face.leastGap(), gapOfManifoldAlong(manifold, piece, normal))) continue;
      // A search that went on from the hidden side would stay there while the body slid over the piece.
      manifold.pair.axis = manifold.pair.colliderA.unrotate(withW(normal, 0));
      return true;
    }
  }
  return false;
}

/** Whether another piece of the same ground hides the one that this manifold is with. */
export function isHidden(manifold: Manifold): bool {
  const a = manifold.pair.colliderA;
  const b = manifold.pair.colliderB;
  return manifold.count > 0 && (isHiddenFor(manifold, a, b) || isHiddenFor(manifold, b, a));
}
