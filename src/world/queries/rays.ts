import { checkBoolean, checkOptions, checkRange } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import { typed, type WorldDimension } from '../dimension.js';
import { checkOut, readDirection, readPoint } from '../space.js';
import { accepts, applyFilter, FILTER_KEYS, isExcluded } from './filter.js';
import type { ColliderHitOf, HitOut, RayCastOptionsOf } from './types.js';

const KEYS = ['maxDistance', 'solid', ...FILTER_KEYS];

const start = new Vec3();
const heading = new Vec3();
const vector = new Vec3();

/** Returns whether the filter has more for the host to test. */
export function applyOptions<D extends WorldDimension>(core: Core<D>, options: RayCastOptionsOf<D>): boolean {
  const { maxDistance, solid = true } = checkOptions(options, 'options', KEYS);
  checkBoolean(solid, 'solid');
  const isPicky = applyFilter(core, options);
  if (maxDistance === undefined) core.kernel.putNumber(2, Infinity);
  else core.kernel.putNumber(2, checkRange(maxDistance, 'maxDistance', 0, Infinity));
  return isPicky;
}

function cast<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  solid: boolean,
  wantsAll: boolean,
): number {
  const { kernel, space } = core;
  kernel.putVector(0, readPoint(space, origin, 'origin', start));
  kernel.putVector(1, readDirection(space, direction, 'direction', heading));
  const count = kernel.calls.castRay(solid, wantsAll);
  core.throwQueryFailure();
  return count;
}

/** The kernel has a 2D polygon or filled mesh in convex parts, in a compound too, and a hollow ray would stop where two meet. */
export function hasInnerBorders<D extends WorldDimension>({ core, parts }: ColliderOf<D>): boolean {
  return core.space.dimension === 2 && parts.addresses.length > 1;
}

/** One of the kernel's hits of the last cast. */
function readHit<D extends WorldDimension>(core: Core<D>, index: number, out: HitOut<D>): ColliderHitOf<D> {
  const { kernel, space } = core;
  const layout = kernel.layouts.RayHit;
  const address = kernel.entryOf(kernel.ports.rayHits, index, layout.size);
  const collider = core.colliders.get(kernel.integer(address + layout.handle));
  const distance = kernel.float(address + layout.distance);
  out.collider = collider;
  out.body = collider.body;
  out.distance = distance;
  out.point = space.vector(start.addScaled(heading, distance, vector), out.point);
  out.normal = space.vector(kernel.vector(address + layout.normal, vector), out.normal);
  return out as ColliderHitOf<D>;
}

/** The nearest hit on each collider, nearest first. They are all read before any of the user's code runs. */
function findAll<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  options: RayCastOptionsOf<D>,
): ColliderHitOf<D>[] {
  applyOptions(core, options);
  const { maxDistance, solid = true } = options;
  const length = cast(core, origin, direction, solid, true);
  let hits = Array.from({ length }, (_, index: number): ColliderHitOf<D> => readHit(core, index, {}));
  if (!solid) {
    hits = hits.flatMap((hit: ColliderHitOf<D>): ColliderHitOf<D>[] => {
      const { collider } = hit;
      if (!hasInnerBorders(collider)) return [hit];
      const exit = typed<D>(collider.shape()).castRay(collider.worldPose(), origin, direction, { maxDistance, solid });
      return exit
        ? [{ ...hit, ...exit, point: core.space.vector(start.addScaled(heading, exit.distance, vector)) }]
        : [];
    });
  }
  hits.sort(
    (a: ColliderHitOf<D>, b: ColliderHitOf<D>): number =>
      a.distance - b.distance || a.collider.serial - b.collider.serial,
  );
  const seen = new Set<ColliderOf<D>>();
  return hits.filter(({ collider }: ColliderHitOf<D>): boolean => !seen.has(collider) && Boolean(seen.add(collider)));
}

export function castRayAll<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  options: RayCastOptionsOf<D>,
): ColliderHitOf<D>[] {
  return findAll(core, origin, direction, options).filter(({ collider }: ColliderHitOf<D>): boolean =>
    accepts(options, collider),
  );
}

/** The place of the nearest hit of the last cast that is not excluded, or -1. The older collider wins a tie. */
function findNearest<D extends WorldDimension>(core: Core<D>, count: number, options: RayCastOptionsOf<D>): number {
  const { kernel } = core;
  const layout = kernel.layouts.RayHit;
  let best = -1;
  let bestDistance = Infinity;
  let bestSerial = 0;
  for (let index = 0; index < count; index++) {
    const address = kernel.entryOf(kernel.ports.rayHits, index, layout.size);
    const collider = core.colliders.get(kernel.integer(address + layout.handle));
    const distance = kernel.float(address + layout.distance);
    if (distance > bestDistance || (distance === bestDistance && collider.serial > bestSerial)) continue;
    if (isExcluded(options, collider)) continue;
    best = index;
    bestDistance = distance;
    bestSerial = collider.serial;
  }
  return best;
}

/** The slow way, on copies of the hits, since a predicate may cast rays of its own. */
function pickHit<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  options: RayCastOptionsOf<D>,
  out: HitOut<D> | undefined,
): ColliderHitOf<D> | null {
  const { space } = core;
  let hit: ColliderHitOf<D> | undefined = readHit(core, 0, {});
  const isDoubtful = options.solid === false && hasInnerBorders(hit.collider);
  if (isDoubtful || !accepts(options, hit.collider)) {
    const refused = isDoubtful ? null : hit.collider;
    hit = findAll(core, origin, direction, options).find(
      ({ collider }: ColliderHitOf<D>): boolean => collider !== refused && accepts(options, collider),
    );
  }
  if (!hit || !out) return hit ?? null;
  const point = space.vector(space.readVector(hit.point, 'point', vector), out.point);
  const normal = space.vector(space.readVector(hit.normal, 'normal', vector), out.normal);
  return Object.assign(out, hit, { point, normal });
}

/** Mostly the nearest hit is taken. Only when it is not is the whole ray walked. A miss leaves `out` alone. */
export function castRay<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  options: RayCastOptionsOf<D>,
  out: HitOut<D> | undefined,
): ColliderHitOf<D> | null {
  if (out !== undefined) checkOut(out);
  const isPicky = applyOptions(core, options);
  const solid = options.solid ?? true;
  if (cast(core, origin, direction, solid, false) === 0) return null;
  if (options.predicate || (!solid && core.space.dimension === 2))
    return pickHit(core, origin, direction, options, out);
  let nearest = isPicky ? findNearest(core, 1, options) : 0;
  if (nearest < 0) {
    applyOptions(core, options);
    nearest = findNearest(core, cast(core, origin, direction, solid, true), options);
  }
  return nearest < 0 ? null : readHit(core, nearest, out ?? {});
}
