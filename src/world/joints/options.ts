import type { PoseOf } from '../../geometry/base/space.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';

/** `'spherical'` is for 3D only. */
export type JointType = 'fixed' | 'distance' | 'prismatic' | 'revolute' | 'spherical' | 'generic';

/** `[min, max]`, in metres or radians. Either may be infinite. */
export type JointLimits = readonly [number, number];

/** A spring that acts alike on any mass. */
export interface Spring {
  /** Hz */
  readonly frequency: number;
  /** 1, the default, settles fastest without overshooting. */
  readonly dampingRatio?: number;
}

/** With a `targetPosition` it is a spring to there. With none it holds `targetVelocity`, which makes 0 a brake. */
export interface Motor {
  readonly targetVelocity?: number;
  readonly targetPosition?: number;
  /** N, or N m for a motor that turns. No limit by default. */
  readonly maxForce?: number;
  /** Hz. By default 10 with a `targetPosition`, and rigid without. */
  readonly frequency?: number;
  /** 1 by default. */
  readonly dampingRatio?: number;
}

/**
 * A limit of a generic joint, on frame 2 against frame 1. Axes are 0, 1 and 2. One linear axis bounds the offset
 * along it, and more the distance within them. One angular axis bounds the twist about it, two the angle between the
 * frames' third axes, and three the whole rotation.
 */
export interface AxisLimit {
  readonly linearAxes?: readonly number[];
  readonly angularAxes?: readonly number[];
  readonly min?: number;
  readonly max?: number;
  /** N/m or N m/rad, of a spring that acts outside the range. With none, the limit is rigid. */
  readonly stiffness?: number;
  readonly damping?: number;
}

/** A drive of a generic joint. It gives stiffness times the error of position plus damping times that of velocity. */
export interface AxisDrive {
  readonly type: 'linear' | 'angular';
  readonly axis: number;
  /** Whether that is a force, as by default, or an acceleration. */
  readonly mode?: 'force' | 'acceleration';
  readonly targetPosition?: number;
  readonly targetVelocity?: number;
  readonly stiffness?: number;
  readonly damping?: number;
  readonly maxForce?: number;
}

/** What can be changed after a joint has been made. Null takes an option away. */
export interface JointTuning {
  /** Of the angle, the offset or the distance; or a list, for a generic joint. A distance joint keeps its first length by default. */
  readonly limits?: JointLimits | readonly AxisLimit[] | null;
  /** rad. How far the axis of a spherical joint may lean. */
  readonly swingLimit?: number | null;
  /** Of a spherical joint, about its axis. */
  readonly twistLimits?: JointLimits | null;
  readonly motor?: Motor | null;
  /** Makes the limits springy, or the whole of a fixed joint. */
  readonly spring?: Spring | null;
  readonly drives?: readonly AxisDrive[] | null;
  /** N and N m. A joint that carries more over one step is removed, and raises `jointBreak`. */
  readonly breakForce?: number;
  readonly breakTorque?: number;
  /** Whether the two bodies still collide. False by default. */
  readonly collideConnected?: boolean;
  /** True by default. */
  readonly enabled?: boolean;
  readonly userData?: unknown;
}

export interface JointOptionsOf<D extends WorldDimension> extends JointTuning {
  readonly type: JointType;
  readonly body1: BodyOf<D>;
  readonly body2: BodyOf<D>;
  /** In world space. By default the origin of `body2`, or for a distance joint that of `body1`. */
  readonly anchor?: D['vectorLike'];
  /** The far end of a distance joint, in world space. By default `anchor` if that is given, or else the origin of `body2`. */
  readonly anchor2?: D['vectorLike'];
  /** In world space: what it slides along, or turns about in 3D. */
  readonly axis?: D['vectorLike'];
  /** In place of `anchor` and `axis`: a pose in each body's own space. The axis is a frame's x. */
  readonly frame1?: PoseOf<D>;
  readonly frame2?: PoseOf<D>;
}
