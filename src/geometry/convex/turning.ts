// Casts of solids that turn as they move.
import { Bounds } from '../base/bounds.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import { POINT } from '../forms/box.js';
import type { Solid } from '../forms/form.js';
import type { CastStatus } from '../queries/types.js';
import { Gap } from './gap.js';
import { Screw } from './screw.js';
import { FullRequest, measureAlong, separate } from './separation.js';
import { LOOK_AHEAD, MOST_TURNING_STEPS, TURNING_GAP, TURNING_SLACK } from './tolerances.js';

const scratch = new Vector();
const bounds = new Bounds();

/** One of the two solids of a cast. */
class Mover {
  readonly screw: Screw = new Screw();
  solid: Solid = POINT;
  start: Frame = IDENTITY;
  readonly now: Frame = new Frame();
  /** The farthest that the core gets from the centre, and the same with the rounding. */
  arm: number = 0;
  reach: number = 0;
  size: number = 0;
  /** The fastest that the turn moves any point along the present axis. */
  sway: number = 0;

  set(solid: Solid, start: Frame): void {
    this.solid = solid;
    this.start = start;
    if (solid.type === 'plane') {
      this.arm = 0;
      this.reach = Infinity;
      this.size = Infinity;
    } else {
      solid.bounds(IDENTITY, bounds);
      this.measure(solid);
    }
  }

  swayAlong(axis: Vector): void {
    this.sway = scratch.setCross(axis, this.screw.angular).length() * this.arm;
  }

  private measure({ radius }: { readonly radius: number }): void {
    this.size = bounds.size();
    bounds.min.add(scratch.set(radius, radius, radius));
    bounds.max.setDifference(bounds.max, scratch);
    this.arm = bounds.reach(this.start.untransform(this.screw.center, scratch));
    this.reach = this.arm + radius;
  }
}

/**
 * Conservative advancement, to second order. The room along a fixed axis is the least of many smooth functions, one for
 * each pair of points, whose curvature is at most `bend`. Between two samples h apart it therefore stays above their
 * chord less `bend` s (h - s) / 2, and it is safe to advance to the first root of that. A spinning shape that skims
 * a surface takes steps that go with the square root of the gap, where the first-order bound would crawl.
 */
export class TurningSweep {
  readonly first: Mover = new Mover();
  readonly second: Mover = new Mover();
  readonly request: FullRequest = new FullRequest();
  maxTime: number = 0;
  stopAtPenetration: boolean = true;
  /** If 0 or less, other parts of the same shapes start at this signed distance, and only what goes deeper is a hit. */
  sunk: number = Infinity;
  time: number = 0;
  status: CastStatus = 'converged';
  /** At the time of the hit, in the first solid's frame. */
  readonly gap: Gap = new Gap();
  private readonly ahead: Gap = new Gap();
  private readonly relative: Frame = new Frame();
  private readonly axis: Vector = new Vector();
  private readonly velocity: Vector = new Vector();
  private readonly trial: { time: number } = { time: 0 };
  private speed: number = 0;
  /** The room left before a hit, the length of the next step to try, and of one that is safe in any case. */
  private room: number = 0;
  private stride: number = 0;
  private sure: number = 0;
  private bend: number = 0;

  run(solid1: Solid, start1: Frame, solid2: Solid, start2: Frame): boolean {
    const { first, second } = this;
    first.set(solid1, start1);
    second.set(solid2, start2);
    this.speed = this.velocity.setDifference(second.screw.linear, first.screw.linear).length();
    // A point cannot sink into a surface: it passes through.
    if (this.sunk <= 0 && first.size > 0 && second.size > 0 && !this.march(true)) return false;
    return this.march(false);
  }

  /** Advances until the signed distance falls to a level: 0, or just beneath that of the start. */
  private march(beneathSunk: boolean): boolean {
    const { first, second, gap } = this;
    const smaller = Math.min(first.size || Infinity, second.size || Infinity);
    const size = smaller < Infinity ? smaller : 0;
    const spin = first.screw.spin + second.screw.spin;
    this.time = 0;
    this.stride = spin > 0 ? 1 / spin : this.maxTime;
    let level = 0;
    for (let step = 0; ; step++) {
      this.measureNow();
      const tolerance = TURNING_GAP * size + 16 * gap.noise;
      const slack = TURNING_SLACK * size + 4 * tolerance;
      if (beneathSunk) level = this.sunk - slack;
      else if (step === 0 && gap.dist <= tolerance) {
        this.status = 'penetrating';
        if (this.stopAtPenetration || gap.dist === -Infinity) return this.stopAtPenetration;
        level = Math.min(gap.dist, 0) - slack;
      } else if (gap.dist > slack) level = 0;
      this.room = gap.dist - level;
      if (this.room <= tolerance) {
        const atOnce = level < 0 && this.time * (this.speed + spin * size) <= LOOK_AHEAD * size;
        this.status = atOnce ? 'penetrating' : 'converged';
        if (atOnce) {
          this.time = 0;
          this.measureNow();
        }
        return true;
      }
      this.status = 'outOfIterations';
      if (step === MOST_TURNING_STEPS) return true;
      if (this.time >= this.maxTime || !this.bound()) return false;
      this.advance();
    }
  }

  private measureNow(): void {
    separate(this.first.solid, this.second.solid, this.place(this), this.request, this.gap);
  }

  /** Moves both solids to `clock.time`, and gives the second as seen from the first. */
  private place(clock: { readonly time: number }): Frame {
    const { first, second } = this;
    first.screw.carry(first.start, clock, first.now);
    return this.relative.setRelative(first.now, second.screw.carry(second.start, clock, second.now));
  }

  /** Sets `bend` and `sure` for the present axis. False if the solids can never meet. */
  private bound(): boolean {
    const { first, second, axis, velocity, speed } = this;
    const spin1 = first.screw.spin;
    const spin2 = second.screw.spin;
    this.stride = Math.min(this.stride, this.maxTime - this.time);
    first.now.rotate(this.gap.normal, axis);
    first.swayAlong(axis);
    second.swayAlong(axis);
    const between = scratch.setDifference(second.screw.center, first.screw.center).addScaled(velocity, this.time);
    const planeSpin = (first.solid.type === 'plane' ? spin1 : 0) + (second.solid.type === 'plane' ? spin2 : 0);
    if (planeSpin > 0) {
      // The axis turns with the half-space.
      const apart = between.length() + speed * this.stride;
      const turning = (spin1 + spin2) * (spin1 + spin2) * (first.arm + second.arm);
      this.bend = planeSpin * (planeSpin * apart + 2 * speed) + turning;
      this.sure = 0;
      return true;
    }
    // First-order bounds reach farther when the solids are well apart: by speed, and by their bounding balls.
    const closing = -velocity.dot(axis);
    const fastest = closing + first.sway + second.sway;
    const clearance = between.dot(axis) - first.reach - second.reach;
    this.bend = first.sway * spin1 + second.sway * spin2;
    this.sure = Math.max(this.room / fastest, clearance > 0 ? clearance / closing : 0);
    return fastest > 0 && (clearance <= 0 || closing > 0);
  }

  private advance(): void {
    const { first, second, ahead, room, stride, bend } = this;
    this.trial.time = this.time + stride;
    this.place(this.trial);
    first.now.unrotate(this.axis, ahead.normal);
    measureAlong(first.solid, second.solid, this.relative, ahead);
    const fall = (this.gap.dist - ahead.dist) / stride + (bend * stride) / 2;
    const discriminant = fall * fall - 2 * bend * room;
    const root = fall > 0 && discriminant >= 0 ? (2 * room) / (fall + Math.sqrt(discriminant)) : Infinity;
    // Two half-spaces that stop facing each other overlap at once.
    const step = fall === Infinity ? TURNING_GAP * stride : Math.max(Math.min(root, stride), this.sure);
    // A root far short of the stride says little about the best stride, which therefore shrinks to a quarter at most.
    this.stride = Math.max(2 * step, stride / 4);
    this.time = Math.min(this.time + step, this.maxTime);
  }
}
