// Casts of solids that turn as they move.
import { cos, sin } from '../../math/index.js';
import { Bounds } from '../base/bounds.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import type { Solid } from '../forms/form.js';
import { Gap } from './gap.js';
import { FullRequest, measureAlong, separate } from './separation.js';
import { LOOK_AHEAD, MOST_TURNING_STEPS, TURNING_GAP, TURNING_SLACK } from './tolerances.js';

const turn = new Frame();
const quaternion = { x: 0, y: 0, z: 0, w: 1 };
const scratch = new Vector();
const bounds = new Bounds();

/** A steady motion: a turn about a centre that moves in a straight line. */
export class Screw {
  readonly center: Vector = new Vector();
  readonly linear: Vector = new Vector();
  readonly angular: Vector = new Vector();

  /** Where `frame` has got to after `clock.time`. */
  carry(frame: Frame, { time }: { readonly time: number }, out: Frame): Frame {
    const { angular, center } = this;
    const speed = angular.length();
    if (speed * time === 0) out.copy(frame);
    else {
      const sine = sin((speed * time) / 2) / speed;
      quaternion.x = angular.x * sine;
      quaternion.y = angular.y * sine;
      quaternion.z = angular.z * sine;
      quaternion.w = cos((speed * time) / 2);
      turn.setRotation(quaternion);
      turn.origin.copy(center);
      out.copy(frame).origin.addScaled(center, -1);
      out.setProduct(turn, out);
    }
    out.origin.addScaled(this.linear, time);
    return out;
  }
}

/** One of the two solids of a cast. */
export class Mover {
  readonly screw: Screw = new Screw();
  solid: Solid | null = null;
  start: Frame = IDENTITY;
  readonly now: Frame = new Frame();
  /** The farthest that the core gets from the centre, and the same with the rounding. */
  arm: number = 0;
  reach: number = 0;
  size: number = 0;

  set(solid: Solid, start: Frame): void {
    this.solid = solid;
    this.start = start;
    if (solid.type === 'plane') {
      this.arm = 0;
      this.reach = Infinity;
      this.size = Infinity;
      return;
    }
    solid.bounds(IDENTITY, bounds);
    this.size = bounds.size();
    scratch.set(solid.radius, solid.radius, solid.radius);
    bounds.min.add(scratch);
    bounds.max.addScaled(scratch, -1);
    this.arm = bounds.reach(start.untransform(this.screw.center, scratch));
    this.reach = this.arm + solid.radius;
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
  time: number = 0;
  status: 'converged' | 'penetrating' | 'outOfIterations' = 'converged';
  /** At the time of the hit, in the first solid's frame. */
  readonly gap: Gap = new Gap();
  private readonly ahead: Gap = new Gap();
  private readonly relative: Frame = new Frame();
  private readonly axis: Vector = new Vector();
  private readonly velocity: Vector = new Vector();
  private readonly trial: { time: number } = { time: 0 };
  /** The room left before a hit, and the length of the next step to try. */
  private room: number = 0;
  private stride: number = 0;

  run(solid1: Solid, start1: Frame, solid2: Solid, start2: Frame): boolean {
    const { first, second, gap } = this;
    first.set(solid1, start1);
    second.set(solid2, start2);
    this.velocity.setDifference(second.screw.linear, first.screw.linear);
    const smaller = Math.min(first.size || Infinity, second.size || Infinity);
    const size = smaller < Infinity ? smaller : 0;
    const spin = first.screw.angular.length() + second.screw.angular.length();
    this.time = 0;
    this.stride = spin > 0 ? 1 / spin : this.maxTime;
    let level = 0;
    for (let step = 0; step < MOST_TURNING_STEPS; step++) {
      separate(solid1, solid2, this.place(this), this.request, gap);
      const tolerance = TURNING_GAP * size + 16 * gap.noise;
      const touching = gap.dist <= tolerance;
      if (step === 0 && touching) {
        this.status = 'penetrating';
        if (this.stopAtPenetration) return true;
        if (gap.dist === -Infinity) return false;
        level = Math.min(gap.dist, 0) - TURNING_SLACK * size - 4 * tolerance;
      } else if (gap.dist > TURNING_SLACK * size + 4 * tolerance) level = 0;
      this.room = gap.dist - level;
      if (this.room <= tolerance) {
        const travel = this.time * (this.velocity.length() + spin * size);
        this.status = level < 0 && travel <= LOOK_AHEAD * size ? 'penetrating' : 'converged';
        if (this.status === 'penetrating') this.time = 0;
        if (this.time === 0) separate(solid1, solid2, this.place(this), this.request, gap);
        return true;
      }
      if (this.time >= this.maxTime || !this.advance(solid1, solid2)) return false;
    }
    separate(solid1, solid2, this.place(this), this.request, gap);
    this.status = 'outOfIterations';
    return true;
  }

  /** Moves both solids to `clock.time`, and gives the second as seen from the first. */
  private place(clock: { readonly time: number }): Frame {
    const { first, second } = this;
    first.screw.carry(first.start, clock, first.now);
    return this.relative.setRelative(first.now, second.screw.carry(second.start, clock, second.now));
  }

  /** Takes one safe step. False if the solids can never meet. */
  private advance(solid1: Solid, solid2: Solid): boolean {
    const { first, second, axis, ahead, velocity, room } = this;
    first.now.rotate(this.gap.normal, axis);
    const stride = Math.min(this.stride, this.maxTime - this.time);
    const spin1 = first.screw.angular.length();
    const spin2 = second.screw.angular.length();
    const sway1 = scratch.setCross(axis, first.screw.angular).length() * first.arm;
    const sway2 = scratch.setCross(axis, second.screw.angular).length() * second.arm;
    const closing = -velocity.dot(axis);
    scratch.setDifference(second.screw.center, first.screw.center).addScaled(velocity, this.time);
    let bend = sway1 * spin1 + sway2 * spin2;
    let sure = 0;
    const planeSpin = (solid1.type === 'plane' ? spin1 : 0) + (solid2.type === 'plane' ? spin2 : 0);
    if (planeSpin > 0) {
      // The axis turns with the half-space.
      const apart = scratch.length() + velocity.length() * stride;
      const spin = spin1 + spin2;
      bend = planeSpin * (planeSpin * apart + 2 * velocity.length()) + spin * spin * (first.arm + second.arm);
    } else {
      // First-order bounds reach farther when the solids are well apart: by speed, and by their bounding balls.
      const clearance = scratch.dot(axis) - first.reach - second.reach;
      if (closing + sway1 + sway2 <= 0 || (clearance > 0 && closing <= 0)) return false;
      sure = Math.max(room / (closing + sway1 + sway2), clearance > 0 ? clearance / closing : 0);
    }
    this.trial.time = this.time + stride;
    this.place(this.trial);
    first.now.unrotate(axis, ahead.normal);
    measureAlong(solid1, solid2, this.relative, ahead);
    if (ahead.dist === -Infinity) {
      // Two half-spaces that stop facing each other overlap at once.
      this.time += Math.min(stride, TURNING_GAP / planeSpin);
      return true;
    }
    const fall = (this.gap.dist - ahead.dist) / stride + (bend * stride) / 2;
    const discriminant = fall * fall - 2 * bend * room;
    const root = fall > 0 && discriminant >= 0 ? (2 * room) / (fall + Math.sqrt(discriminant)) : Infinity;
    const step = Math.max(Math.min(root, stride), sure);
    // A root far short of the stride says little about the best stride, so it shrinks by no more than a quarter.
    this.stride = Math.max(2 * step, stride / 4);
    this.time = Math.min(this.time + step, this.maxTime);
    return true;
  }
}
