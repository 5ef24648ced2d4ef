// The shell serves 2D and 3D scenes with one code. The two have the same methods, so it uses the 3D types for both, and
// passes each vector through here.
import type * as Flat from 'dunlin/2d';
import type { Body, World } from 'dunlin/3d';
import { Vector3 } from 'three';

export type AnyWorld = World | Flat.World;
export type AnyBody = Body | Flat.Body;

export function asSolid(body: AnyBody): Body {
  return body as Body;
}

export function toVector3(
  { x, y, z = 0 }: { x: number; y: number; z?: number },
  out: Vector3 = new Vector3(),
): Vector3 {
  return out.set(x, y, z);
}

/** As many of a vector's components as the world has axes. */
export function forWorld(world: AnyWorld, vector: Vector3): number[] {
  return vector.toArray().slice(0, world.dimension);
}
