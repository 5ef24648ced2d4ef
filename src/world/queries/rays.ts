import { invalid } from '../../errors/index.js';
import { checkBoolean, checkOptions, checkRange } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { LARGEST_LENGTH, readDirection, readPoint } from '../space.js';
import { accepts, applyFilter, FILTER_KEYS } from './filter.js';
import type { ColliderHitOf, HitOut, RayBatchOf, RayCastOptionsOf } from './types.js';

const KEYS = ['maxDistance', 'solid', ...FILTER_KEYS];
/** A batch goes through the kernel in pieces of this many rays, so that it needs little memory. */
const BATCH = 1024;

const start = new Vec3();
const heading = new Vec3();
const vector = new Vec3();

/** Returns whether the filter has more for the host to test. */
function applyOptions<D extends WorldDimension>(core: Core<D>, options: RayCastOptionsOf<D>): boolean {
  const { maxDistance = Infinity, solid = true } = checkOptions(options, 'options', KEYS);
  checkBoolean(solid, 'solid');
  core.kernel.putNumber(2, checkRange(maxDistance, 'maxDistance', 0, Infinity));
  return applyFilter(core, options);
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
function readHits<D extends WorldDimension>(core: Core<D>, length: number): ColliderHitOf<D>[] {
  const hits = Array.from({ length }, (_, index: number): ColliderHitOf<D> => readHit(core, index, {}));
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
  applyOptions(core, options);
  const hits = readHits(core, cast(core, origin, direction, options.solid ?? true, true));
  return hits.filter(({ collider }: ColliderHitOf<D>): boolean => accepts(options, collider));
}

export function castRay<D extends WorldDimension>(
  core: Core<D>,
  origin: D['vectorLike'],
  direction: D['vectorLike'],
  options: RayCastOptionsOf<D>,
  out: HitOut<D> | undefined,
): ColliderHitOf<D> | null {
  const isPicky = applyOptions(core, options);
  const solid = options.solid ?? true;
  if (cast(core, origin, direction, solid, false) === 0) return null;
  const nearest = readHit(core, 0, out ?? {});
  if (!isPicky || accepts(options, nearest.collider)) return nearest;
  // Mostly the nearest is taken, so only now is the whole ray walked.
  const refused = nearest.collider;
  applyOptions(core, options);
  const hit = readHits(core, cast(core, origin, direction, solid, true)).find(
    ({ collider }: ColliderHitOf<D>): boolean => collider !== refused && accepts(options, collider),
  );
  if (!hit || !out) return hit ?? null;
  const { space } = core;
  const point = space.vector(space.readVector(hit.point, 'point', vector), out.point);
  return Object.assign(out, hit, {
    point,
    normal: space.vector(space.readVector(hit.normal, 'normal', vector), out.normal),
  });
}

function checkBatch(origins: ArrayLike<number>, directions: ArrayLike<number>, dimension: number): number {
  const count = origins?.length / dimension;
  if (!Number.isInteger(count)) throw invalid('origins', `an array of ${dimension} numbers for each ray`, origins);
  if (directions?.length !== origins.length) throw invalid('directions', 'an array as long as origins', directions);
  for (let ray = 0; ray < count; ray++) {
    let isZero = true;
    for (let index = ray * dimension; index < (ray + 1) * dimension; index++) {
      if (!(Math.abs(origins[index]) <= LARGEST_LENGTH))
        throw invalid(`origins[${index}]`, 'a finite number', origins[index]);
      if (!Number.isFinite(directions[index]))
        throw invalid(`directions[${index}]`, 'a finite number', directions[index]);
      isZero &&= directions[index] === 0;
    }
    if (isZero) throw invalid(`the direction of ray ${ray}`, 'other than zero', 0);
  }
  return count;
}

function readFlat(numbers: ArrayLike<number>, ray: number, dimension: number, out: Vec3): Vec3 {
  out.x = numbers[ray * dimension];
  out.y = numbers[ray * dimension + 1];
  out.z = dimension === 3 ? numbers[ray * dimension + 2] : 0;
  return out;
}

function record<D extends WorldDimension>(
  batch: RayBatchOf<D>,
  ray: number,
  dimension: number,
  collider: ColliderOf<D> | null,
  distance: number,
  normal: Vec3,
): void {
  batch.colliders[ray] = collider;
  batch.distances[ray] = distance;
  batch.normals[ray * dimension] = normal.x;
  batch.normals[ray * dimension + 1] = normal.y;
  if (dimension === 3) batch.normals[ray * dimension + 2] = normal.z;
}

export function castRays<D extends WorldDimension>(
  core: Core<D>,
  origins: ArrayLike<number>,
  directions: ArrayLike<number>,
  options: RayCastOptionsOf<D>,
  out: RayBatchOf<D> | undefined,
): RayBatchOf<D> {
  const { kernel, space } = core;
  const { dimension } = space;
  const count = checkBatch(origins, directions, dimension);
  const batch = out ?? {
    distances: new Float32Array(count),
    normals: new Float32Array(count * dimension),
    colliders: [],
  };
  if (
    !(batch.distances?.length >= count && batch.normals?.length >= count * dimension && Array.isArray(batch.colliders))
  ) {
    throw invalid('out', `{ distances, normals, colliders } with room for ${count} rays`, out);
  }
  const isPicky = applyOptions(core, options);
  const layout = kernel.layouts.BatchRay;
  for (let first = 0; first < count; first += BATCH) {
    const size = Math.min(BATCH, count - first);
    const rays = kernel.calls.stage(size * layout.size);
    for (let index = 0; index < size; index++) {
      const address = rays + index * layout.size;
      readFlat(origins, first + index, dimension, vector).toArray(kernel.f64, (address + layout.xy) >> 3);
      kernel.setVector(
        address + layout.direction,
        readFlat(directions, first + index, dimension, vector).normalize(vector),
      );
      kernel.setFloat(address + layout.direction + 12, 0);
    }
    applyOptions(core, options);
    kernel.calls.castRays(rays, size, options.solid ?? true);
    core.throwQueryFailure();
    for (let index = 0; index < size; index++) {
      const address = rays + index * layout.size;
      const collider = core.colliders.slots[kernel.integer(address + layout.handle)] ?? null;
      record(
        batch,
        first + index,
        dimension,
        collider,
        kernel.float(address + layout.distance),
        kernel.vector(address + layout.direction, vector),
      );
    }
  }
  for (let ray = 0; isPicky && ray < count; ray++) {
    const nearest = batch.colliders[ray];
    if (nearest === null || accepts(options, nearest)) continue;
    const origin = space.vector(readFlat(origins, ray, dimension, vector));
    const hit = castRay(core, origin, space.vector(readFlat(directions, ray, dimension, vector)), options, undefined);
    record(
      batch,
      ray,
      dimension,
      hit?.collider ?? null,
      hit?.distance ?? Infinity,
      hit ? space.readVector(hit.normal, 'normal', vector) : Vec3.ZERO,
    );
  }
  return batch;
}
