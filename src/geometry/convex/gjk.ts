// The distance between convex sets, after Gilbert, Johnson and Keerthi.
import type { Difference } from './difference.js';
import type { Gap } from './gap.js';
import { CONVERGED, MOST_GJK_STEPS, MOST_STALLS } from './tolerances.js';

export type GjkKind = 'intersection' | 'closestPoints' | 'proximity' | 'noIntersection';

/** When GJK may stop early. The distances are between the cores. */
export class Cutoffs {
  /** The outcome is 'noIntersection' once the distance is known to be greater. */
  far: number = Infinity;
  /** It is 'proximity' once the distance is known to be above `above` and no more than `within`. */
  above: number = 0;
  within: number = 0;
}

export const EXACT: Cutoffs = new Cutoffs();

/** Sets the normal of `gap` to the last axis tried. For 'closestPoints', fills the rest too. */
export function runGjk(difference: Difference, cutoffs: Cutoffs, gap: Gap): GjkKind {
  const { simplex } = difference;
  const { normal } = gap;
  difference.seed(normal);
  let shortest = Infinity;
  for (let step = 0, stalls = 0; ; step++) {
    const upper = Math.sqrt(simplex.squaredDistance);
    if (upper <= difference.noise) return 'intersection';
    normal.setScaled(simplex.nearest, -1 / upper);
    difference.support(normal, simplex.vertices[simplex.count]);
    const lower = -difference.extent;
    if (lower > cutoffs.far + difference.noise) return 'noIntersection';
    if (upper <= cutoffs.within && lower > cutoffs.above) return 'proximity';
    // A step too small to show in the distance may still open the way to a large one.
    stalls = upper < shortest ? 0 : stalls + 1;
    shortest = Math.min(shortest, upper);
    if (upper - lower <= CONVERGED * upper + difference.noise || stalls > MOST_STALLS || step > MOST_GJK_STEPS) {
      // With no plane between them, the shapes are as good as touching, and the direction means little.
      if (lower <= 0 && upper <= 4 * difference.noise) return 'intersection';
      gap.dist = upper;
      difference.witness(gap);
      return 'closestPoints';
    }
    simplex.count++;
    simplex.reduce();
  }
}
