import type { ManifoldOf } from '../contacts/types.js';
import type { WorldDimension } from '../dimension.js';
import type { ColliderOf } from './collider.js';

/** How two colliders' values mix. Where they state different rules, the one that is listed first here decides. */
export type CombineRule = 'average' | 'min' | 'max' | 'multiply';

/** Two masks of 32 bits, all set by default. Two things meet if each is a member of a layer that the other lets through. */
export interface Layers {
  readonly memberships?: number;
  readonly filters?: number;
}

/** Written as methods, whose parameters TypeScript compares both ways, so that every `Collider` is an `AnyCollider`. */
interface HooksOf<D extends WorldDimension> {
  filterPair(self: ColliderOf<D>, other: ColliderOf<D>): boolean;
  modifyContacts(self: ColliderOf<D>, other: ColliderOf<D>, manifolds: ManifoldOf<D>[]): unknown;
}

/** Returns false to let the two pass through each other in this step. It may read the world, but not change it. */
export type FilterPairOf<D extends WorldDimension> = HooksOf<D>['filterPair'];

/**
 * Edits the manifolds before they are solved, or returns false to drop them for this step. Their normals point from
 * `self` to `other`. It may read the world, but not change it.
 */
export type ModifyContactsOf<D extends WorldDimension> = HooksOf<D>['modifyContacts'];

export interface ColliderOptionsOf<D extends WorldDimension> {
  readonly shape: D['shape'];
  /** On its body. */
  readonly position?: D['vectorLike'];
  readonly rotation?: D['rotationLike'];
  /** Mass for each unit of volume, or of area in 2D. 1 by default. */
  readonly density?: number;
  /** 0.6 by default. */
  readonly friction?: number;
  /** 0 by default; 1 bounces with no loss. */
  readonly restitution?: number;
  /** With none, the other collider's rule decides, or else the average. */
  readonly frictionCombine?: CombineRule | null;
  readonly restitutionCombine?: CombineRule | null;
  /** It reports overlaps, pushes nothing and has no mass. */
  readonly sensor?: boolean;
  readonly layers?: Layers;
  /** In its body's space: the only way in which it pushes. Things come through from every other side. */
  readonly oneWay?: D['vectorLike'] | null;
  /** m/s, in its body's space. The surface drags things along as a conveyor does. */
  readonly surfaceVelocity?: D['vectorLike'];
  readonly filterPair?: FilterPairOf<D> | null;
  readonly modifyContacts?: ModifyContactsOf<D> | null;
  readonly userData?: unknown;
}
