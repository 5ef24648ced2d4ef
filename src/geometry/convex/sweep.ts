// Casts along a straight line, by van den Bergen's GJK ray cast: each separating plane that GJK meets moves the shape up
// to that plane, and the simplex carries on from there.
import type { Frame } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import type { Convex } from '../forms/convex.js';
import type { Solid } from '../forms/form.js';
import { difference } from './difference.js';
import { Gap } from './gap.js';
import { measureAlong } from './separation.js';
import { MOST_GJK_STEPS, MOST_STALLS, ROUNDING } from './tolerances.js';

const direction = new Vector();

export class Sweep {
  /** Of the second solid, in the first's frame. */
  readonly velocity: Vector = new Vector();
  maxTime: number = Infinity;
  /** The distance that counts as a hit. */
  target: number = 0;
  /** The sine of the shallowest approach that can hit. */
  shallowest: number = ROUNDING;
  time: number = 0;
  /** At the time of the hit. It means nothing when that is 0. */
  readonly gap: Gap = new Gap();

  /** Whether the second solid, starting at `frame`, hits the first. */
  run(first: Solid, second: Solid, frame: Frame): boolean {
    this.time = 0;
    if (first.type === 'convex' && second.type === 'convex') return this.runConvex(first, second, frame);
    const { gap, velocity } = this;
    measureAlong(first, second, frame, gap);
    if (gap.dist <= this.target + gap.noise) return true;
    const closing = -velocity.dot(gap.normal);
    if (closing <= this.shallowest * velocity.length()) return false;
    this.time = (gap.dist - this.target) / closing;
    gap.dist = this.target;
    if (first.type === 'plane')
      gap.point1.copy(gap.point2.addScaled(velocity, this.time)).addScaled(gap.normal, -gap.dist);
    else gap.point2.copy(gap.point1).addScaled(gap.normal, gap.dist);
    return this.time <= this.maxTime + gap.noise / closing;
  }

  private runConvex(first: Convex, second: Convex, frame: Frame): boolean {
    const { gap, velocity } = this;
    const { simplex } = difference.begin(first, second, frame);
    const reach = first.radius + second.radius + this.target;
    const slowest = this.shallowest * velocity.length();
    difference.seed(direction);
    let shortest = Infinity;
    for (let step = 0, stalls = 0; step < MOST_GJK_STEPS && stalls <= MOST_STALLS; step++) {
      const upper = Math.sqrt(simplex.squaredDistance);
      if (upper <= reach + 4 * difference.noise) {
        // Cores that stay apart give the normal directly. For cores that meet, it is that of the last plane.
        if (upper > 1e6 * difference.noise) gap.normal.setScaled(simplex.nearest, -1 / upper);
        break;
      }
      direction.setScaled(simplex.nearest, -1 / upper);
      difference.support(direction, simplex.vertices[simplex.count++]);
      const room = -difference.extent - reach;
      stalls = upper < shortest ? 0 : stalls + 1;
      shortest = Math.min(shortest, upper);
      if (room > difference.noise) {
        const closing = -velocity.dot(direction);
        if (closing <= slowest) return false;
        this.time += room / closing;
        if (this.time > this.maxTime + difference.noise / closing) return false;
        difference.offset.addScaled(velocity, room / closing);
        for (let i = 0; i < simplex.count; i++) difference.place(simplex.vertices[i]);
        gap.normal.copy(direction);
        shortest = Infinity;
        stalls = 0;
      }
      simplex.reduce();
    }
    gap.dist = reach;
    difference.witness(gap);
    gap.round(first, second);
    return true;
  }
}
