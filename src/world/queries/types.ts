import type { BodyOf } from '../bodies/body.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Layers } from '../colliders/options.js';
import type { WorldDimension } from '../dimension.js';

/** Which colliders a query sees. By default, all those of enabled bodies. */
export interface QueryFilterOf<D extends WorldDimension> {
  /** The query meets what a collider with these layers would. One number is its `filters`. */
  readonly layers?: Layers | number;
  readonly exclude?: BodyOf<D> | ColliderOf<D> | readonly (BodyOf<D> | ColliderOf<D>)[];
  /** Whether sensors count, as by default. */
  readonly sensors?: boolean;
  /** Returns whether a collider counts. */
  predicate?(collider: ColliderOf<D>): boolean;
}

export interface RayCastOptionsOf<D extends WorldDimension> extends QueryFilterOf<D> {
  /** No limit by default. */
  readonly maxDistance?: number;
  /** Whether a ray that starts inside a shape hits at once, as by default, or where it leaves. */
  readonly solid?: boolean;
}

export interface ShapeCastOptionsOf<D extends WorldDimension> extends QueryFilterOf<D> {
  /** No limit by default. */
  readonly maxDistance?: number;
  /** The shape stops this far short of what it meets. 0 by default. */
  readonly targetDistance?: number;
  /** Whether a start in touch or overlap is a hit, as by default, or only when the motion goes deeper. */
  readonly stopAtPenetration?: boolean;
}

export interface PointOptionsOf<D extends WorldDimension> extends QueryFilterOf<D> {
  /** No limit by default. */
  readonly maxDistance?: number;
  /** Whether a point inside a shape stays where it is, as by default, or goes to the boundary. */
  readonly solid?: boolean;
}

/** Where a ray or a shape meets a collider. To fill one again and again, start from `{ point, normal }`. */
export interface ColliderHitOf<D extends WorldDimension> {
  collider: ColliderOf<D>;
  body: BodyOf<D>;
  /** How far the ray or the shape has come. */
  distance: number;
  /** On the collider, in the world. */
  point: D['vector'];
  /** Of the collider's surface, towards what hit it. */
  normal: D['vector'];
}

export type HitOut<D extends WorldDimension> = Partial<ColliderHitOf<D>>;

export interface ColliderProjectionOf<D extends WorldDimension> {
  collider: ColliderOf<D>;
  body: BodyOf<D>;
  distance: number;
  point: D['vector'];
  isInside: boolean;
}

/** One entry for each ray of a batch. */
export interface RayBatchOf<D extends WorldDimension> {
  /** `Infinity` for a miss. */
  distances: Float32Array | Float64Array;
  /** Two or three numbers for each ray, and zeros for a miss. */
  normals: Float32Array | Float64Array;
  colliders: (ColliderOf<D> | null)[];
}
