import type { WorldDimension } from '../dimension.js';

export interface ContactPointOf<D extends WorldDimension> {
  /** In the world, midway between the surfaces. */
  readonly point: D['vector'];
  /** m. Negative in overlap. */
  readonly distance: number;
  /** N s, over the last step. */
  readonly normalImpulse: number;
}

/** Contact points that share a normal. It is a copy; only within a `modifyContacts` hook do changes to it count. */
export interface ManifoldOf<D extends WorldDimension> {
  /** From the first collider to the second. */
  normal: D['vector'];
  friction: number;
  restitution: number;
  /** m/s. The velocity of the second collider over the first that friction aims for. */
  surfaceVelocity: D['vector'];
  readonly points: readonly ContactPointOf<D>[];
}
