// The options and results of the queries, for either dimension.
import type { Dimension, PoseOf } from '../base/space.js';

/** What a dispatcher returns for a pair of shapes that it does not know. */
export const UNSUPPORTED: unique symbol = Symbol('UNSUPPORTED');
export type Unsupported = typeof UNSUPPORTED;

/** @internal The default for `options`, shared so that leaving them out allocates nothing. */
export const NO_OPTIONS: object = {};

export interface RayOptions {
  /** No limit by default. */
  readonly maxDistance?: number;
  /** Whether a ray that starts inside hits at once, as by default, or where it leaves. */
  readonly solid?: boolean;
}

export interface RayHitOf<D extends Dimension> {
  distance: number;
  /** Of unit length, out of the shape. On a surface, or from inside a solid shape, it faces the ray. */
  normal: D['vector'];
}

export interface ProjectionOptions {
  /** Whether a point inside stays where it is, as by default, or goes to the boundary. */
  readonly solid?: boolean;
}

export interface PointProjectionOf<D extends Dimension> {
  point: D['vector'];
  /** True on the boundary too. */
  isInside: boolean;
}

export interface PointPairOf<D extends Dimension> {
  point1: D['vector'];
  point2: D['vector'];
}

/** The points are there only for shapes that are apart, and no farther than `maxDistance`. */
export type ClosestPointsOf<D extends Dimension> =
  { kind: 'intersecting' | 'disjoint' } | ({ kind: 'withinMargin' } & PointPairOf<D>);

/** An object for `closestPoints` to fill. */
export interface ClosestPointsOutOf<D extends Dimension> extends PointPairOf<D> {
  kind: 'intersecting' | 'withinMargin' | 'disjoint';
}

export interface CastOptions {
  /** No limit by default. */
  readonly maxTime?: number;
  /** The shapes hit when they come this close. 0 by default. */
  readonly targetDistance?: number;
  /** Whether a start in touch or overlap is a hit, as by default, or only when the motion goes deeper. */
  readonly stopAtPenetration?: boolean;
}

export interface NonlinearCastOptions {
  /** 0 by default. */
  readonly startTime?: number;
  readonly endTime: number;
  /** Whether a start in touch or overlap is a hit, as by default, or only when the motion goes deeper. */
  readonly stopAtPenetration?: boolean;
}

/**
 * `'penetrating'` if the shapes touch or overlap from the start. `'outOfIterations'` if a turning cast gave up: the
 * shapes are then known to be apart until `timeOfImpact`, and no more.
 */
export type CastStatus = 'converged' | 'penetrating' | 'outOfIterations';

/** Where two shapes first meet. The points and outward normals are those at the time of impact. */
export interface ShapeHitOf<D extends Dimension> extends PointPairOf<D> {
  timeOfImpact: number;
  normal1: D['vector'];
  normal2: D['vector'];
  status: CastStatus;
}

/** A steady motion that passes through `pose` at time 0. Velocities are in world space. */
export interface MotionOf<D extends Dimension> {
  readonly pose: PoseOf<D>;
  /** The point of the shape that moves in a straight line, and that it turns about. Its origin by default. */
  readonly localCenter?: D['vectorLike'];
  readonly linearVelocity?: D['vectorLike'];
  readonly angularVelocity?: D['angularVelocity'];
}

export interface GjkOptions {
  /** Shapes farther apart give `'noIntersection'`. No limit by default. */
  readonly maxDistance?: number;
  /** Whether shapes within `maxDistance` give `'closestPoints'`, as by default, or the quicker `'proximity'`. */
  readonly exact?: boolean;
}

/** In the first shape's frame. `axis` has unit length, separates the shapes and points from the first to the second. */
export type GjkResultOf<D extends Dimension> =
  | { kind: 'intersection' }
  | ({ kind: 'closestPoints'; axis: D['vector'] } & PointPairOf<D>)
  | { kind: 'proximity' | 'noIntersection'; axis: D['vector'] };

/** An object for `gjk` to fill. */
export interface GjkOutOf<D extends Dimension> extends PointPairOf<D> {
  kind: GjkResultOf<D>['kind'];
  axis: D['vector'];
}
