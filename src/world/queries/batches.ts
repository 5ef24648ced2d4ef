// Many rays in one call of the kernel.
import { invalid } from '../../errors/index.js';
import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { LARGEST_LENGTH } from '../space.js';
import { accepts } from './filter.js';
import { applyOptions, castRay, hasInnerBorders } from './rays.js';
import type { RayBatchOf, RayCastOptionsOf } from './types.js';

/** A batch goes through the kernel in pieces of this many rays, so that it needs little memory. */
const BATCH = 1024;

const vector = new Vec3();

function checkBatch(origins: ArrayLike<number>, directions: ArrayLike<number>, dimension: number): number {
  const count = origins?.length / dimension;
  if (!Number.isInteger(count)) throw invalid('origins', `an array of ${dimension} numbers for each ray`, origins);
  if (directions?.length !== origins.length) throw invalid('directions', 'an array as long as origins', directions);
  for (let ray = 0; ray < count; ray++) {
    let isZero = true;
    for (let index = ray * dimension; index < (ray + 1) * dimension; index++) {
      if (!(typeof origins[index] === 'number' && Math.abs(origins[index]) <= LARGEST_LENGTH))
        throw invalid(`origins[${index}]`, `a number within ±${LARGEST_LENGTH.toExponential()}`, origins[index]);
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
  const isHollow = options.solid === false;
  for (let ray = 0; (isPicky || isHollow) && ray < count; ray++) {
    const nearest = batch.colliders[ray];
    if (nearest === null || (!(isHollow && hasInnerBorders(nearest)) && accepts(options, nearest))) continue;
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
