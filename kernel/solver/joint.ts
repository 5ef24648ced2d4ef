import { Edge } from '../bodies/link';

/** The most rows that one joint has. */
export const MAX_JOINT_ROWS: i32 = 16;

/** What a row measures, of frame B against frame A. */
export enum Measure {
  /** The offset along an axis of the world, which is steadier than a frame's. The host locks all or none, and first. */
  Pivot,
  /** The offset along an axis of frame A. */
  Slide,
  /** The distance from the line of an axis. */
  Radius,
  /** The distance between the origins. */
  Distance,
  /** One component of the rotation, smooth through any turn about the free axes. It serves to lock an axis at zero. */
  Tilt,
  /** The angle about an axis, counting whole turns. */
  Twist,
  /** The angle between the two frames' axes. */
  Swing,
  /** The angle of the whole rotation. */
  Turn,
}

/** What a row does about its measure. */
export enum Rule {
  /** Holds it at `lower`. A joint's locks come before its other rows. */
  Lock,
  /** Keeps it from `lower` to `upper`. */
  Limit,
  /** A spring that acts outside those bounds. */
  SoftLimit,
  /** A spring to `lower`, and a damper to `targetSpeed`. */
  Drive,
}

/** One row, as the host states it. */
@unmanaged
export class RowSpec {
  lower!: f32;
  upper!: f32;
  stiffness!: f32;
  damping!: f32;
  targetSpeed!: f32;
  maxForce!: f32;
  /** 1 if the stiffness and the damping are forces, 0 if they are accelerations and so hold for any mass. */
  isForce!: f32;
  /** In the last substep. */
  impulse!: f32;
  /** The measure when the last substep began. A twist is unwrapped against it. */
  value!: f32;
  measure!: Measure;
  axis!: i32;
  rule!: Rule;
}

/** Every kind of joint is two frames and a list of rows. One with no rows only ties two bodies into an island. */
@unmanaged
export class Joint extends Edge {
  /** The frames, each in its body's space. */
  anchorA!: v128;
  anchorB!: v128;
  frameA!: v128;
  frameB!: v128;
  /** Those after the pivot. */
  rows!: usize;
  rowCount!: i32;
  lockCount!: i32;
  /** The host gives joints the same number if their rows have the same measures, axes and rules. */
  signature!: u32;
  serial!: u32;
  handle!: i32;
  activeIndex!: i32;
  color!: u8;
  isEnabled!: bool;
  /** It is enabled, and so are its bodies, of which one at least is dynamic. Only then has it a colour. */
  isLive!: bool;
  hasPivot!: bool;

  // The end of a step touches only this cache line.
  /** On B, at its anchor, over the last step. */
  force!: v128;
  torque!: v128;
  /** On B, in the last substep. */
  pivotImpulse!: v128;
  breakForce!: f32;
  breakTorque!: f32;
  /** rad. A hinge's angle when the last step began, which tells its whole turns. */
  angle!: f32;
  countsTurns!: bool;
  collidesConnected!: bool;
  /** A motor is running, however slowly, so the island may not sleep. */
  isRestless!: bool;

  @inline get isSolved(): bool {
    return this.hasPivot || this.rowCount > 0;
  }

  @inline row(index: i32): RowSpec {
    return changetype<RowSpec>(this.rows + <usize>index * offsetof<RowSpec>());
  }

  /** The order of bundling. */
  @inline get key(): u64 {
    return ((<u64>this.color) << 56) | ((<u64>this.signature) << 32) | <u64>this.serial;
  }
}
