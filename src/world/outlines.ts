// What the outlines of both dimensions are made of. An outline lists the two ends of each of its lines.
import { cos, sin, Vec3 } from '../math/index.js';

const RING_STEPS = 32;
/** How far the patch that stands for a half-space reaches. */
export const PLANE_SIZE = 10;

export function loop(points: readonly Vec3[]): Vec3[] {
  return points.flatMap((point: Vec3, index: number): Vec3[] => [point, points[(index + 1) % points.length]]);
}

/** A convex shape's support points all round the plane of two axes, with each direction leaning along y. */
export function ring(support: (direction: Vec3) => Vec3, first: Vec3, second: Vec3, lean: number): Vec3[] {
  return loop(
    Array.from({ length: RING_STEPS }, (_, step: number): Vec3 => {
      const angle = (2 * Math.PI * (step + 0.01)) / RING_STEPS;
      return support(first.scale(cos(angle)).addScaled(second, sin(angle)).addScaled(Vec3.Y, lean).normalize());
    }),
  );
}
