import { Vec3 } from '../math/vec3.js';
import type { Skeleton } from './base-shape.js';

/** How far outside a face a hit may be, in barycentric weight, so that a ray through a corner cannot slip between faces. */
const SLACK: number = 1e-9;

const normal: Vec3 = new Vec3();

/** The nearest base face on the ray from the origin. Cramer's rule writes the direction as a sum of a face's corners. */
export function faceAlong({ corners, faces }: Skeleton, direction: Vec3): number | null {
  let nearest: number | null = null;
  let largestSum = 0; // One over the distance to the hit
  for (let slot = 0; slot < faces.length; slot += 3) {
    const a = corners[faces[slot]];
    const b = corners[faces[slot + 1]];
    const c = corners[faces[slot + 2]];
    const volume = a.dot(b.cross(c, normal));
    if (volume === 0) continue;
    const u = direction.dot(normal) / volume;
    const v = direction.dot(c.cross(a, normal)) / volume;
    const w = direction.dot(a.cross(b, normal)) / volume;
    const sum = u + v + w;
    if (sum > largestSum && Math.min(u, v, w) >= -SLACK * sum) {
      nearest = slot / 3;
      largestSum = sum;
    }
  }
  return nearest;
}
