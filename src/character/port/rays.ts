// The world's ray cast without its checks and result objects. Numbers travel in fields, so that none is boxed.
import type { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { Probe, SurfaceHit } from '../surface-hit.js';

/** Where the third slot of the exchange begins. */
const REACH_SLOT = 8;

/** Casts past `body` and all sensors, in the layers of `leader`. Returns the number of hits, in no order. */
export function castRays(
  body: BodyOf<WorldDimension>,
  leader: ColliderOf<WorldDimension> | null,
  origin: Vec3,
  probe: Probe,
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
  kernel.putVector(1, probe.direction);
  kernel.f64[kernel.exchange + REACH_SLOT] = probe.reach;
  return kernel.calls.castRay(true, wantsAll);
}

export function readRayHit(
  body: BodyOf<WorldDimension>,
  index: number,
  origin: Vec3,
  probe: Probe,
  out: SurfaceHit,
): SurfaceHit {
  const { kernel, colliders } = body.core;
  const layout = kernel.layouts.RayHit;
  const address = kernel.entryOf(kernel.ports.rayHits, index, layout.size);
  out.collider = colliders.get(kernel.integer(address + layout.handle));
  const distance = kernel.f32[(address + layout.distance) >> 2];
  const { x, y, z } = probe.direction;
  out.distance = distance;
  out.point.set(origin.x + x * distance, origin.y + y * distance, origin.z + z * distance);
  kernel.vector(address + layout.normal, out.normal);
  return out;
}
