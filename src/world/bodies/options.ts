import type { ColliderOptionsOf } from '../colliders/options.js';
import type { WorldDimension } from '../dimension.js';

/** Forces and contacts move a dynamic body. A kinematic one moves as it is told to, and a static one stays. */
export type BodyType = 'dynamic' | 'kinematic' | 'static';

/** The axes of the world along and about which a body cannot move, as letters such as `'xz'`. In 2D, a body turns about `'z'`. */
export interface LockedAxes {
  readonly translation?: string;
  readonly rotation?: string;
}

export interface BodyOptionsOf<D extends WorldDimension> {
  /** `'dynamic'` by default. */
  readonly type?: BodyType;
  readonly position?: D['vectorLike'];
  readonly rotation?: D['rotationLike'];
  /** m/s, of the centre of mass. */
  readonly linearVelocity?: D['vectorLike'];
  /** rad/s */
  readonly angularVelocity?: D['angularVelocity'];
  readonly colliders?: readonly (D['shape'] | ColliderOptionsOf<D>)[];
  /** kg, up to `Infinity`. By default it comes from the colliders, or is 1 if they have none. */
  readonly mass?: number | null;
  /** In the body's space. By default it comes from the colliders. */
  readonly centerOfMass?: D['vectorLike'] | null;
  /** kg m², about the centre of mass. By default it comes from the colliders, scaled to the mass. */
  readonly inertia?: D['inertiaLike'] | null;
  /** 1/s. The rate at which velocity fades. 0 by default. */
  readonly linearDamping?: number;
  readonly angularDamping?: number;
  /** 1 by default. */
  readonly gravityScale?: number;
  readonly lockedAxes?: LockedAxes;
  /** From -127 to 127. In a contact, the body with the greater dominance is not pushed back. 0 by default. */
  readonly dominance?: number;
  /** True by default. */
  readonly canSleep?: boolean;
  /** It is swept against moving bodies too, and not only against static ones. */
  readonly bullet?: boolean;
  /** A disabled body keeps its state, and takes no part in steps or queries. True by default. */
  readonly enabled?: boolean;
  readonly userData?: unknown;
}
