import { crossLeaf } from '#queries/spans';
import { Collider } from '../bodies/collider';
import { refitTrees } from '../broadphase/new-pairs';
import { LEAF } from '../broadphase/node';
import { Tree } from '../broadphase/tree';
import { castRayInHost } from '../host';
import { addScaled, negate, sub } from '../math/lanes';
import { Position } from '../math/position';
import { dot, greatestComponent, normalizeOr, xOf } from '../math/vector';
import { numberIn, positionIn, putVector, vectorIn } from '../memory/exchange';
import { Records } from '../memory/list';
import { workspace } from '../memory/workspace';
import { Mesh } from '../shapes/mesh';
import { ShapeKind } from '../shapes/shape';
import { ENDLESS } from '../tolerances';
import { world } from '../world';
import { findSpan } from './convex-spans';
import { queryFilter } from './filter';
import { RayWalk } from './ray-walk';
import { span } from './span';

@unmanaged
export class RayHit {
  /** Outward, or against the ray on a mesh. Straight back along the ray if it starts inside a solid shape. */
  normal!: v128;
  distance!: f32;
  handle!: i32;
  serial!: u32;
  private padding!: u32;
}

/** The hits of the last cast. */
export const rayHits = workspace<Records<RayHit>>();

const start = workspace<Position>();
const colliderWalk = workspace<RayWalk>();
const meshWalk = workspace<RayWalk>();

function crossMesh(mesh: Mesh, origin: v128, direction: v128, limit: f32): f32 {
  let nearest: f32 = Infinity;
  let reach = limit;
  meshWalk.begin(mesh.tree, origin, direction);
  for (let leaf = meshWalk.next(reach); leaf !== 0; leaf = meshWalk.next(reach)) {
    const distance = crossLeaf(mesh, <i32>leaf, origin, direction, reach);
    if (distance <= reach) nearest = reach = distance;
  }
  return nearest;
}

/** The distance to a collider, or infinity. A hit leaves its normal, in the shape's space, in `span.entryNormal`. */
function crossCollider(collider: Collider, worldDirection: v128, limit: f32, isSolid: bool): f32 {
  const shape = collider.shape;
  const origin = collider.unapply(collider.body.armTo(start));
  const direction = collider.unrotate(worldDirection);
  if (shape.kind === ShapeKind.Mesh) return crossMesh(changetype<Mesh>(shape), origin, direction, limit);
  // Starting close by keeps the precision of a small shape's equations.
  const skipped = max<f32>(dot(sub(shape.center, origin), direction) - 2 * shape.outerRadius, 0);
  if (!findSpan(shape, addScaled(origin, direction, skipped), direction)) {
    putVector(4, origin);
    putVector(5, direction);
    if (!castRayInHost(changetype<usize>(collider), isSolid)) return Infinity;
    span.entryNormal = vectorIn(4);
    return numberIn(5);
  }
  if (span.isEmpty || span.exit < 0) return Infinity;
  if (span.entry >= 0) return skipped + span.entry;
  span.entryNormal = isSolid ? f32x4(0, 0, 0, 0) : span.exitNormal;
  return isSolid ? 0 : span.exit;
}

/** Returns the limit for the rest of the cast. */
function castInTree(tree: Tree, direction: v128, maxDistance: f32, isSolid: bool, wantsAll: bool): f32 {
  // The walk starts from a rounded origin, so it has to look that much farther.
  const origin = start.rounded();
  const rounding: f32 = 4e-7 * xOf(greatestComponent(f32x4.abs(origin)));
  let limit = maxDistance;
  colliderWalk.begin(tree, origin, direction);
  for (let leaf = colliderWalk.next(limit + rounding); leaf !== 0; leaf = colliderWalk.next(limit + rounding)) {
    const collider = changetype<Collider>(leaf - LEAF);
    if (!queryFilter.accepts(collider)) continue;
    const distance = crossCollider(collider, direction, limit, isSolid);
    if (!(distance <= limit)) continue;
    if (!wantsAll && rayHits.length > 0) {
      if (distance === limit && collider.serial > rayHits.at(0).serial) continue;
      rayHits.clear();
    }
    const hit = rayHits.append();
    hit.normal = normalizeOr(collider.rotate(span.entryNormal), negate(direction));
    hit.distance = distance;
    hit.handle = collider.handle;
    hit.serial = collider.serial;
    if (!wantsAll) limit = distance;
  }
  return limit;
}

function castFromStart(direction: v128, maxDistance: f32, isSolid: bool, wantsAll: bool): void {
  rayHits.clear();
  const limit = castInTree(world.staticTree, direction, min(maxDistance, ENDLESS), isSolid, wantsAll);
  if (world.movingTree.leafCount > 0) castInTree(world.movingTree, direction, limit, isSolid, wantsAll);
}

/** Slots 0 to 2 hold the origin, a unit direction and the greatest distance. Returns the number of `rayHits`. */
export function castRay(isSolid: bool, wantsAll: bool): i32 {
  refitTrees();
  start.copy(positionIn(0));
  castFromStart(vectorIn(1), numberIn(2), isSolid, wantsAll);
  return rayHits.length;
}

/** One ray of a batch. The host fills in the first two fields, and the cast overwrites the direction with the normal. */
@unmanaged
export class BatchRay extends Position {
  direction!: v128;
  distance!: f32;
  /** Of the collider that it hit, or -1. */
  handle!: i32;
  private padding!: u64;
}

/** Slot 2 holds the greatest distance. */
export function castRays(rays: usize, count: i32, isSolid: bool): void {
  const maxDistance = numberIn(2);
  refitTrees();
  for (let index = 0; index < count; index++) {
    const ray = changetype<BatchRay>(rays + <usize>index * offsetof<BatchRay>());
    start.copy(ray);
    castFromStart(ray.direction, maxDistance, isSolid, false);
    const isHit = rayHits.length > 0;
    ray.direction = isHit ? rayHits.at(0).normal : f32x4(0, 0, 0, 0);
    ray.distance = isHit ? rayHits.at(0).distance : Infinity;
    ray.handle = isHit ? rayHits.at(0).handle : -1;
  }
}
