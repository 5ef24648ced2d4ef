import { checkBoolean, checkOptions, checkRange } from '../../input/checks.js';
import { Bounds } from '../base/bounds.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { checkSize } from '../base/limits.js';
import { Pool } from '../base/pool.js';
import type { Dimension } from '../base/space.js';
import { Vector } from '../base/vector.js';
import { Gap } from '../convex/gap.js';
import { FullRequest, measureAlong, separate } from '../convex/separation.js';
import { Sweep } from '../convex/sweep.js';
import { DEPTH_CONVERGED, GRAZING, LOOK_AHEAD, ROUNDING, SLIDING, TOUCHING } from '../convex/tolerances.js';
import type { Convex } from '../forms/convex.js';
import type { Solid } from '../forms/form.js';
import type { Probe } from '../forms/probe.js';
import type { ShapeOf } from '../shape.js';
import type { DispatcherOf } from './dispatcher.js';
import { PairQuery, type Side } from './pair.js';
import { type CastOptions, type CastStatus, UNSUPPORTED } from './types.js';

const OPTIONS = ['maxTime', 'targetDistance', 'stopAtPenetration'];
/** A start that touches more surfaces than this keeps only the first ones as floors. */
const MOST_FLOORS = 16;
/** Parts that are hit within this ratio of the same time are hit together. */
const SAME_TIME = 1 + 1e-12;

const sweep = new Sweep();
const request = new FullRequest();
const ahead = new Gap();
const moved = new Frame();
const bounds = new Bounds();

/** A cast of shapes that do not turn. */
export class LinearCast extends PairQuery {
  /** Of the second shape, in the first's frame. */
  readonly velocity: Vector = new Vector();
  /** Of the first shape, in the world. */
  readonly velocity1: Vector = new Vector();
  readonly startTime: number = 0;
  time: number = 0;
  status: CastStatus = 'converged';
  private maxTime: number = 0;
  private target: number = 0;
  private stopAtPenetration: boolean = true;
  /**
   * The surfaces that the motion starts on and slides along or leaves. A part that stays beneath one cannot take the
   * shapes any deeper, so the seams of a mesh or of a row of tiles stop nothing.
   */
  private readonly floors: Gap[] = [];
  private floorCount: number = 0;
  /** Whether the survey met any part, floor or not. */
  private startsInTouch: boolean = false;

  want(options: CastOptions): void {
    const {
      maxTime = Infinity,
      targetDistance = 0,
      stopAtPenetration = true,
    } = checkOptions(options, 'options', OPTIONS);
    this.maxTime = Math.min(checkRange(maxTime, 'maxTime', 0, Infinity), Number.MAX_VALUE);
    this.target = checkSize(targetDistance, 'targetDistance');
    this.stopAtPenetration = checkBoolean(stopAtPenetration, 'stopAtPenetration');
    this.score = this.maxTime;
    this.floorCount = 0;
    this.startsInTouch = false;
  }

  override run(referee: DispatcherOf<Dimension> | null): void {
    if (!this.stopAtPenetration) this.survey();
    super.run(referee);
  }

  /** Moves `pose1` and `pose12` on to the time of impact. */
  finish(): void {
    this.pose1.origin.addScaled(this.velocity1, this.time);
    this.pose12.origin.addScaled(this.velocity, this.time);
  }

  aim(probe: Probe, holder: Side, holderIsFirst: boolean): void {
    probe.moving = true;
    probe.growth = 0;
    probe.margin = this.target;
    holder.frame.unrotate(this.velocity, probe.velocity);
    if (!holderIsFirst) probe.velocity.setNegated(probe.velocity);
  }

  protected test(solid1: Solid, frame1: Frame, solid2: Solid, frame2: Frame): void {
    const frame = this.relative(frame1, frame2);
    const { gap, velocity } = sweep;
    frame1.unrotate(this.velocity, velocity);
    request.dimension = this.dimension;
    if (this.surveying) {
      this.seekFloor(solid1, frame1, solid2, frame);
      return;
    }
    if (this.isBeneathFloor(solid1, frame1, solid2, frame)) return;
    sweep.maxTime = this.score;
    sweep.target = this.target;
    sweep.shallowest = this.stopAtPenetration ? ROUNDING : SLIDING;
    if (!sweep.run(solid1, solid2, frame)) return;
    const atStart = sweep.time * velocity.length() <= (TOUCHING / ROUNDING) * gap.noise;
    if (atStart && (sweep.time === 0 || !this.stopAtPenetration)) {
      request.score = Infinity;
      separate(solid1, solid2, frame, request, gap);
      if (!this.stopAtPenetration && !goesDeeper(solid1, solid2, frame)) return;
    }
    if (atStart) sweep.time = 0;
    else if (this.startsInTouch && onlyGrazes(solid1, solid2, frame)) return;
    if (this.found && !this.isBetter()) return;
    this.record(gap, frame1);
    this.time = Math.min(sweep.time, this.maxTime);
    this.status = atStart ? 'penetrating' : 'converged';
    this.score = Math.min(this.time * SAME_TIME, this.maxTime);
  }

  protected refer(
    dispatcher: DispatcherOf<Dimension>,
    shape1: ShapeOf<Dimension>,
    frame1: Frame,
    shape2: ShapeOf<Dimension>,
    frame2: Frame,
  ): boolean {
    const { space, stopAtPenetration } = this;
    const frame = this.relative(frame1, frame2);
    const [form1, form2] = [shape1.form, shape2.form];
    if (form1.type === 'convex' && form2.type === 'convex' && this.isBeneathFloor(form1, frame1, form2, frame))
      return true;
    const velocity12 = space.vector(frame1.unrotate(this.velocity, sweep.velocity));
    const options = { maxTime: this.score, targetDistance: this.target, stopAtPenetration };
    const hit = dispatcher.castShapes(space.isometry(frame), velocity12, shape1, shape2, options);
    if (hit === UNSUPPORTED) return false;
    if (!hit || checkRange(hit.timeOfImpact, "the dispatcher's timeOfImpact", 0, Infinity) > this.score) return true;
    moved.copy(frame2).origin.addScaled(this.velocity, hit.timeOfImpact);
    this.recordAnswer(hit, frame1, moved);
    this.time = hit.timeOfImpact;
    this.status = hit.status;
    this.score = this.time;
    return true;
  }

  /** Of parts hit together, the deepest counts at the start, and later the one that is met most squarely. */
  private isBetter(): boolean {
    if (sweep.time * SAME_TIME < this.time) return true;
    if (sweep.time > this.score) return false;
    if (sweep.time === 0 && Math.abs(sweep.gap.dist - this.gap.dist) > sweep.gap.noise)
      return sweep.gap.dist < this.gap.dist;
    return sweep.gap.normal.dot(sweep.velocity) < this.gap.normal.dot(this.velocity);
  }

  /** Parts that tie are all looked at: just beside a seam, one's edge is as deep as the other's face, but tilted. */
  private seekFloor(solid1: Solid, frame1: Frame, solid2: Solid, frame: Frame): void {
    const { gap, velocity } = sweep;
    const { floors } = this;
    request.score = Infinity;
    if (this.floorCount === MOST_FLOORS || this.isBeneathFloor(solid1, frame1, solid2, frame, -TOUCHING)) return;
    separate(solid1, solid2, frame, request, gap);
    if (gap.dist > this.target + (TOUCHING / ROUNDING) * gap.noise) return;
    this.startsInTouch = true;
    if (gap.normal.dot(velocity) < -SLIDING * velocity.length()) return;
    if (this.floorCount === floors.length) floors.push(new Gap());
    const floor = floors[this.floorCount];
    floor.setTransformed(gap, frame1);
    let same = 0;
    while (ahead.normal.setDifference(floors[same].normal, floor.normal).largest() > TOUCHING) same++;
    if (same === this.floorCount) this.floorCount++;
    else floors[same].dist = Math.min(floors[same].dist, floor.dist);
  }

  /** `slack` is a ratio to the distances in play. By default it allows for the most that a floor is tilted. */
  private isBeneathFloor(solid1: Solid, frame1: Frame, solid2: Solid, frame: Frame, slack: number = SLIDING): boolean {
    if (solid1.type === 'plane' || solid2.type === 'plane') return false;
    for (let i = 0; i < this.floorCount; i++) {
      const floor = this.floors[i];
      frame1.unrotate(floor.normal, ahead.normal);
      measureAlong(solid1, solid2, frame, ahead);
      if (ahead.dist >= floor.dist - (slack / ROUNDING) * (ahead.noise + floor.noise)) return true;
    }
    return false;
  }
}

function sizeOf(form: Convex): number {
  form.bounds(IDENTITY, bounds);
  return bounds.size();
}

/**
 * Whether solids that start as `sweep.gap` says sink further. Their signed distance is convex in time, so the start
 * decides. Corner on corner there are many normals and the motion must go against them all, which a short step shows.
 */
function goesDeeper(solid1: Solid, solid2: Solid, frame: Frame): boolean {
  const { gap, velocity } = sweep;
  const speed = velocity.length();
  if (gap.normal.dot(velocity) >= -SLIDING * speed) return false;
  if (solid1.type === 'plane' || solid2.type === 'plane') return true;
  const size = Math.min(sizeOf(solid1) || Infinity, sizeOf(solid2) || Infinity);
  const step = Math.max(size < Infinity ? LOOK_AHEAD * size : 0, 1e4 * gap.noise);
  moved.copy(frame).origin.addScaled(velocity, step / speed);
  separate(solid1, solid2, moved, request, ahead);
  return ahead.dist < gap.dist - SLIDING * step - 16 * gap.noise - 2 * DEPTH_CONVERGED * Math.abs(gap.dist);
}

/** Whether the hit of `sweep` goes no deeper. A curved shape that is a rounding error low brushes each seam like that. */
function onlyGrazes(solid1: Solid, solid2: Solid, frame: Frame): boolean {
  const { gap, velocity, time } = sweep;
  if (gap.normal.dot(velocity) < -GRAZING * velocity.length()) return false;
  request.score = Infinity;
  moved.copy(frame).origin.addScaled(velocity, time);
  return !goesDeeper(solid1, solid2, moved);
}

export const linearCasts: Pool<LinearCast> = new Pool(() => new LinearCast());
