// The shell serves 2D and 3D scenes with one code, and passes each vector through here.
import type { AnyWorld } from 'dunlin/3d';
import { Vector3 } from 'three';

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
