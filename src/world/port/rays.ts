// The world's ray cast without its checks and result objects. Numbers travel in fields, so that none is boxed.
import type { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { WorldDimension } from '../dimension.js';

/** @internal */
export interface Ray {
  /** At unit length. */
  readonly direction: Vec3;
  /** m */
  readonly reach: number;
}

/** @internal */
export interface RayHit {
  collider: ColliderOf<WorldDimension> | null;
  distance: number;
  readonly point: Vec3;
  readonly normal: Vec3;
}

/** Where the third slot of the exchange begins. */
const REACH_SLOT = 8;

/** @internal Casts past `body` and all sensors, in the layers of `leader`. Returns the number of hits, in no order. */
export function castRays(
  body: BodyOf<WorldDimension>,
  leader: ColliderOf<WorldDimension> | null,
  origin: Vec3,
  ray: Ray,
  wantsAll: boolean,
): number {
  const { kernel } = body.core;
  const layout = kernel.layouts.QueryFilter;
  const filter = kernel.ports.queryFilter;
  kernel.i32[(filter + layout.memberships) >> 2] = leader === null ? -1 : leader.settings.layers.memberships;
  kernel.i32[(filter + layout.filters) >> 2] = leader === null ? -1 : leader.settings.layers.filters;
  kernel.setInteger(filter + layout.excludedBody, body.address);
  kernel.setFlag(filter + layout.ignoresLayers, false);
  kernel.setFlag(filter + layout.seesSensors, false);
  kernel.putVector(0, origin);
  kernel.putVector(1, ray.direction);
  kernel.f64[kernel.exchange + REACH_SLOT] = ray.reach;
  return kernel.calls.castRay(true, wantsAll);
}

/** @internal One hit of the last cast. */
export function readRayHit(body: BodyOf<WorldDimension>, index: number, origin: Vec3, ray: Ray, out: RayHit): void {
  const { kernel, colliders } = body.core;
  const layout = kernel.layouts.RayHit;
  const address = kernel.entryOf(kernel.ports.rayHits, index, layout.size);
  out.collider = colliders.get(kernel.integer(address + layout.handle));
  const distance = kernel.f32[(address + layout.distance) >> 2];
  const { x, y, z } = ray.direction;
  out.distance = distance;
  out.point.set(origin.x + x * distance, origin.y + y * distance, origin.z + z * distance);
  kernel.vector(address + layout.normal, out.normal);
}
