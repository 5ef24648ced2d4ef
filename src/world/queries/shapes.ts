// Queries with points and shapes. The kernel's trees name the colliders nearby, and the f64 geometry does the rest.

import { invalid } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import { checkShape } from '../../geometry/shape.js';
import { checkBoolean, checkNonNegative, checkOptions, checkRange } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import { typed, type WorldDimension } from '../dimension.js';
import { byAge } from '../registry.js';
import { LARGEST_LENGTH, readDirection, readPoint } from '../space.js';
import { accepts, applyFilter, FILTER_KEYS } from './filter.js';
import type {
  ColliderHitOf,
  ColliderProjectionOf,
  PointOptionsOf,
  QueryFilterOf,
  ShapeCastOptionsOf,
} from './types.js';

const CAST_KEYS = ['maxDistance', 'targetDistance', 'stopAtPenetration', ...FILTER_KEYS];
const POINT_KEYS = ['maxDistance', 'solid', ...FILTER_KEYS];
/** Nothing in a world is farther from anything else. */
const FARTHEST = 16 * LARGEST_LENGTH;
const LOWEST = new Vec3(-FARTHEST, -FARTHEST, -FARTHEST);
const HIGHEST = new Vec3(FARTHEST, FARTHEST, FARTHEST);
/** A search with no limit starts this many metres wide, and widens by `WIDENING` until it has its answer. */
const FIRST_REACH = 2;
const WIDENING = 8;

/** A corner of some bounds, which may be infinite. */
function cornerOf(corner: { x: number; y: number; z?: number }): Vec3 {
  const clamped = new Vec3(corner.x, corner.y, corner.z ?? 0);
  return clamped.clamp(LOWEST, HIGHEST, clamped);
}

/** The colliders that pass the filter and may reach into a box, in order of creation. Those in `seen` are left out. */
function nearby<D extends WorldDimension>(
  core: Core<D>,
  lower: Vec3,
  upper: Vec3,
  filter: QueryFilterOf<D>,
  seen: Set<ColliderOf<D>> = new Set(),
): ColliderOf<D>[] {
  const { kernel } = core;
  applyFilter(core, filter);
  kernel.putVector(0, lower);
  kernel.putVector(1, upper);
  const found: ColliderOf<D>[] = [];
  for (let index = 0, count = kernel.calls.findCandidates(); index < count; index++) {
    const collider = core.colliderAt(kernel.recordOf(kernel.ports.candidates, index));
    if (!seen.has(collider)) found.push(collider);
    seen.add(collider);
  }
  return found
    .sort(byAge)
    .filter((collider: ColliderOf<D>): boolean => accepts(filter, collider))
    .filter((collider: ColliderOf<D>): boolean => !collider.isRemoved());
}

/** Tries colliders ever farther out, until the best is nearer than all that is left. `boxAt` holds all within a reach. */
function findNearest<D extends WorldDimension, Result extends { distance: number }>(
  core: Core<D>,
  filter: QueryFilterOf<D>,
  maxDistance: number,
  boxAt: (reach: number) => [Vec3, Vec3],
  attempt: (collider: ColliderOf<D>, limit: number) => Result | null,
): Result | null {
  const seen = new Set<ColliderOf<D>>();
  const farthest = Math.min(maxDistance, FARTHEST);
  let best: Result | null = null;
  for (let wanted = FIRST_REACH * core.lengthUnit; ; wanted *= WIDENING) {
    const reach = Math.min(wanted, best?.distance ?? farthest);
    for (const collider of nearby(core, ...boxAt(reach), filter, seen)) {
      const result = attempt(collider, best?.distance ?? maxDistance);
      if (result && (!best || result.distance < best.distance)) best = result;
    }
    if (reach >= (best?.distance ?? farthest)) return best;
  }
}

export function castShape<D extends WorldDimension>(
  core: Core<D>,
  shape: D['shape'],
  pose: PoseOf<D>,
  direction: D['vectorLike'],
  options: ShapeCastOptionsOf<D>,
): ColliderHitOf<D> | null {
  const { space } = core;
  const {
    maxDistance = Infinity,
    targetDistance = 0,
    stopAtPenetration = true,
  } = checkOptions(options, 'options', CAST_KEYS);
  checkRange(maxDistance, 'maxDistance', 0, Infinity);
  checkNonNegative(targetDistance, 'targetDistance');
  checkBoolean(stopAtPenetration, 'stopAtPenetration');
  const { min, max } = typed<D>(checkShape(shape, 'shape', space.dimension)).aabb(pose);
  const heading = readDirection(space, direction, 'direction', new Vec3());
  const margin = new Vec3(targetDistance, targetDistance, targetDistance);
  const [lower, upper] = [cornerOf(min).sub(margin), cornerOf(max).add(margin)];
  const [still, velocity] = [space.vector(Vec3.ZERO), space.vector(heading)];
  const boxAt = (reach: number): [Vec3, Vec3] => [
    lower.min(lower.addScaled(heading, reach)),
    upper.max(upper.addScaled(heading, reach)),
  ];
  return findNearest(
    core,
    options,
    maxDistance,
    boxAt,
    (collider: ColliderOf<D>, maxTime: number): ColliderHitOf<D> | null => {
      const settings = { maxTime, targetDistance, stopAtPenetration };
      const hit = space.pairQueries.castShapes(
        core.dispatcher,
        collider.worldPose(),
        still,
        collider.shape(),
        pose,
        velocity,
        shape,
        settings,
      );
      return (
        hit && { collider, body: collider.body, distance: hit.timeOfImpact, point: hit.point1, normal: hit.normal1 }
      );
    },
  );
}

export function projectPoint<D extends WorldDimension>(
  core: Core<D>,
  point: D['vectorLike'],
  options: PointOptionsOf<D>,
): ColliderProjectionOf<D> | null {
  const { space } = core;
  const { maxDistance = Infinity, solid = true } = checkOptions(options, 'options', POINT_KEYS);
  checkRange(maxDistance, 'maxDistance', 0, Infinity);
  checkBoolean(solid, 'solid');
  const center = readPoint(space, point, 'point', new Vec3());
  const diagonal = new Vec3(1, 1, 1);
  const boxAt = (reach: number): [Vec3, Vec3] => [
    center.addScaled(diagonal, -reach),
    center.addScaled(diagonal, reach),
  ];
  return findNearest(
    core,
    options,
    maxDistance,
    boxAt,
    (collider: ColliderOf<D>, limit: number): ColliderProjectionOf<D> | null => {
      const nearest = typed<D>(collider.shape()).projectPoint(collider.worldPose(), point, { solid });
      const distance = cornerOf(nearest.point).distance(center);
      return distance <= limit ? { collider, body: collider.body, distance, ...nearest } : null;
    },
  );
}

export function overlapPoint<D extends WorldDimension>(
  core: Core<D>,
  point: D['vectorLike'],
  filter: QueryFilterOf<D>,
): ColliderOf<D>[] {
  const center = readPoint(core.space, point, 'point', new Vec3());
  const found = nearby(core, center, center, checkOptions(filter, 'options', FILTER_KEYS));
  return found.filter(
    (collider: ColliderOf<D>): boolean => typed<D>(collider.shape()).projectPoint(collider.worldPose(), point).isInside,
  );
}

export function overlapAabb<D extends WorldDimension>(
  core: Core<D>,
  aabb: { readonly min: D['vectorLike']; readonly max: D['vectorLike'] },
  filter: QueryFilterOf<D>,
): ColliderOf<D>[] {
  checkOptions(aabb, 'aabb', ['min', 'max', 'isBox2', 'isBox3']);
  const lower = core.space.readVector(aabb.min, 'aabb.min', new Vec3());
  const upper = core.space.readVector(aabb.max, 'aabb.max', new Vec3());
  const isBelow = (a: Vec3, b: Vec3): boolean => a.x <= b.x && a.y <= b.y && a.z <= b.z;
  if (!isBelow(lower, upper)) throw invalid('aabb', 'a box whose min is not above its max', aabb);
  return nearby(core, cornerOf(lower), cornerOf(upper), checkOptions(filter, 'options', FILTER_KEYS)).filter(
    (collider: ColliderOf<D>): boolean => {
      const { min, max } = collider.aabb();
      return isBelow(cornerOf(min), upper) && isBelow(lower, cornerOf(max));
    },
  );
}

export function overlapShape<D extends WorldDimension>(
  core: Core<D>,
  shape: D['shape'],
  pose: PoseOf<D>,
  filter: QueryFilterOf<D>,
): ColliderOf<D>[] {
  const { space } = core;
  const { min, max } = typed<D>(checkShape(shape, 'shape', space.dimension)).aabb(pose);
  const found = nearby(core, cornerOf(min), cornerOf(max), checkOptions(filter, 'options', FILTER_KEYS));
  return found.filter((collider: ColliderOf<D>): boolean =>
    space.pairQueries.intersects(core.dispatcher, collider.worldPose(), collider.shape(), pose, shape),
  );
}
