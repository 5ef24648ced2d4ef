import { invalid } from '../../errors/index.js';
import { checkBoolean, checkOptions, checkRange } from '../../input/checks.js';
import { Frame, IDENTITY } from '../base/frame.js';
import { LARGEST } from '../base/limits.js';
import { Pool } from '../base/pool.js';
import { type Dimension, type PoseNames, poseNames, readPose } from '../base/space.js';
import { Vector } from '../base/vector.js';
import type { Screw } from '../convex/screw.js';
import { separate } from '../convex/separation.js';
import { TurningSweep } from '../convex/turning.js';
import type { Composite } from '../forms/composite.js';
import type { Solid } from '../forms/form.js';
import type { Probe } from '../forms/probe.js';
import type { ShapeOf } from '../shape.js';
import type { DispatcherOf } from './dispatcher.js';
import { PairQuery, type Side } from './pair.js';
import { type CastStatus, type MotionOf, type NonlinearCastOptions, UNSUPPORTED } from './types.js';

const OPTIONS = ['startTime', 'endTime', 'stopAtPenetration'];
const MOTION_KEYS = ['pose', 'localCenter', 'linearVelocity', 'angularVelocity'];

interface MotionNames extends Readonly<Record<'motion' | 'center' | 'linear' | 'angular', string>> {
  readonly pose: PoseNames;
}

function motionNames(motion: string): MotionNames {
  const [pose, center, linear, angular] = MOTION_KEYS.map((key) => `${motion}.${key}`);
  return { motion, pose: poseNames(pose), center, linear, angular };
}

const MOTION_1 = motionNames('motion1');
const MOTION_2 = motionNames('motion2');

const frame1Then = new Frame();
const frame2Then = new Frame();
const scratch = new Vector();

/** A cast of shapes that turn. It runs from time 0, in the frame that the first shape has at `startTime`. */
export class TurningCast extends PairQuery {
  startTime: number = 0;
  /** Since `startTime`. */
  time: number = 0;
  status: CastStatus = 'converged';
  private readonly sweep: TurningSweep = new TurningSweep();
  private readonly screw1: Screw = this.sweep.first.screw;
  private readonly screw2: Screw = this.sweep.second.screw;

  want(motion1: MotionOf<Dimension>, motion2: MotionOf<Dimension>, options: NonlinearCastOptions): void {
    const { pose1, pose12, sweep } = this;
    const { startTime = 0, endTime, stopAtPenetration = true } = checkOptions(options, 'options', OPTIONS);
    this.startTime = checkRange(startTime, 'startTime', -LARGEST, LARGEST);
    this.score = checkRange(endTime, 'endTime', startTime, LARGEST) - startTime;
    sweep.stopAtPenetration = checkBoolean(stopAtPenetration, 'stopAtPenetration');
    sweep.request.dimension = this.dimension;
    sweep.sunk = Infinity;
    this.time = startTime;
    this.read(motion1, MOTION_1, this.screw1, pose1);
    this.read(motion2, MOTION_2, this.screw2, pose12);
    pose12.setRelative(pose1, pose12);
    this.localize(this.screw1, IDENTITY);
    this.localize(this.screw2, pose12);
  }

  /** First finds how deep the shapes start, so that the seams of a mesh or of a row of tiles stop nothing. */
  override run(referee: DispatcherOf<Dimension> | null): void {
    if (!this.sweep.stopAtPenetration) this.survey();
    super.run(referee);
  }

  /** Moves `pose1` and `pose12` on to the time of impact. */
  finish(): void {
    this.screw1.carry(IDENTITY, this, frame1Then);
    this.screw2.carry(this.pose12, this, frame2Then);
    this.pose12.setRelative(frame1Then, frame2Then);
    this.pose1.copy(frame2Then.setProduct(this.pose1, frame1Then));
  }

  aim(probe: Probe, holder: Side, holderIsFirst: boolean): void {
    const own = holderIsFirst ? this.screw1 : this.screw2;
    const other = holderIsFirst ? this.screw2 : this.screw1;
    probe.moving = true;
    probe.margin = 0;
    holder.frame.unrotate(probe.velocity.setDifference(other.linear, own.linear), probe.velocity);
    probe.growth = other.spin * probe.box.reach(holder.frame.untransform(other.center, scratch));
    if (own.spin === 0) return;
    // The tree turns too, so all that is known is how fast any two points can close.
    const arm = (holder.form as Composite).tree.bounds.reach(holder.frame.untransform(own.center, scratch));
    probe.growth += probe.velocity.length() + own.spin * arm;
    probe.velocity.set(0, 0, 0);
  }

  protected test(solid1: Solid, frame1: Frame, solid2: Solid, frame2: Frame): void {
    const { sweep } = this;
    if (this.surveying) {
      separate(solid1, solid2, this.relative(frame1, frame2), sweep.request, sweep.gap);
      if (sweep.gap.dist <= 0) sweep.sunk = Math.min(sweep.sunk, sweep.gap.dist);
      return;
    }
    sweep.maxTime = this.score;
    if (!sweep.run(solid1, frame1, solid2, frame2)) return;
    if (this.found && sweep.time === this.time && sweep.gap.dist >= this.gap.dist) return;
    this.record(sweep.gap, frame1);
    this.time = sweep.time;
    this.status = sweep.status;
    this.score = sweep.time;
  }

  protected refer(
    dispatcher: DispatcherOf<Dimension>,
    shape1: ShapeOf<Dimension>,
    frame1: Frame,
    shape2: ShapeOf<Dimension>,
    frame2: Frame,
  ): boolean {
    const options = { startTime: 0, endTime: this.score, stopAtPenetration: this.sweep.stopAtPenetration };
    const [motion1, motion2] = [this.motion(this.screw1, frame1), this.motion(this.screw2, frame2)];
    const hit = dispatcher.castShapesNonlinear(motion1, shape1, motion2, shape2, options);
    if (hit === UNSUPPORTED) return false;
    if (!hit || checkRange(hit.timeOfImpact, "the dispatcher's timeOfImpact", 0, Infinity) > this.score) return true;
    this.time = hit.timeOfImpact;
    this.status = hit.status;
    this.score = this.time;
    this.screw1.carry(IDENTITY, this, frame1Then);
    this.recordAnswer(hit, frame1, frame2Then.setRelative(frame1Then, this.screw2.carry(frame2, this, frame2Then)));
    return true;
  }

  /** Sets `pose` to that at `time`. The screw is left with its centre in the shape and its velocities in the world. */
  private read(motion: MotionOf<Dimension>, names: MotionNames, screw: Screw, pose: Frame): void {
    const { space } = this;
    const { localCenter, linearVelocity, angularVelocity } = checkOptions(motion, names.motion, MOTION_KEYS);
    if (motion.pose === undefined) throw invalid(names.motion, 'a motion with a pose', motion);
    readPose(space, motion.pose, names.pose, pose);
    screw.center.set(0, 0, 0);
    screw.linear.set(0, 0, 0);
    screw.angular.set(0, 0, 0);
    if (localCenter !== undefined) space.readVector(localCenter, names.center, screw.center);
    if (linearVelocity !== undefined) space.readVector(linearVelocity, names.linear, screw.linear);
    if (angularVelocity !== undefined) space.readAngularVelocity(angularVelocity, names.angular, screw.angular);
    screw.spin = screw.angular.length();
    scratch.copy(screw.center);
    pose.transform(screw.center, screw.center);
    screw.carry(pose, this, pose);
    screw.center.copy(scratch);
  }

  private localize(screw: Screw, frame: Frame): void {
    frame.transform(screw.center, screw.center);
    this.pose1.unrotate(screw.linear, screw.linear);
    this.pose1.unrotate(screw.angular, screw.angular);
  }

  private motion(screw: Screw, frame: Frame): MotionOf<Dimension> {
    const { space } = this;
    return {
      pose: space.isometry(frame),
      localCenter: space.vector(frame.untransform(screw.center, scratch)),
      linearVelocity: space.vector(screw.linear),
      angularVelocity: space.angularVelocity(screw.angular),
    };
  }
}

export const turningCasts: Pool<TurningCast> = new Pool(() => new TurningCast());
