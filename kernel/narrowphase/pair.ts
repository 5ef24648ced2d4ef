import { Body, UNLISTED } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { Edge } from '../bodies/link';
import { world } from '../world';
import { Manifold } from './manifold';

/** Two colliders whose bounds overlap. */
@unmanaged
export class Pair extends Edge {
  colliderA!: Collider;
  colliderB!: Collider;
  firstManifold!: Manifold | null;
  activeIndex!: i32;
  /** The direction from A to B that was last found, in A's frame. Zero at first. */
  axis!: v128;
  /** The two serial numbers. Whatever depends on an order of pairs uses this one. */
  key!: u64;
  isSensor!: bool;
  needsHost!: bool;
  /** Its start has been reported and its end has not. */
  isTouching!: bool;
  /** For a sensor: the shapes overlapped when they were last collided. */
  overlaps!: bool;
  /** The colliders are on their way through each other, by a one-way rule or a hook. */
  isPassing!: bool;
  hasParted!: bool;
  /** It is among the pairs to be settled in this step. */
  isPosted!: bool;

  @inline get isActive(): bool {
    return this.activeIndex !== UNLISTED;
  }

  @inline involves(collider: Collider): bool {
    return this.colliderA === collider || this.colliderB === collider;
  }

  /** Has it collided afresh in the next step, if it is active then. */
  @inline expire(): void {
    if (this.isActive) world.activePairs.at(this.activeIndex).slack = 0;
  }
}

/**
 * All that a step reads of a pair whose bodies have hardly moved. Such a pair is recycled: it keeps its manifolds,
 * with the gaps that the solver has worked out, or stays apart.
 */
@unmanaged
export class ActivePair {
  /** From the centre of `base` to that of `other`. The fourth lane is the reach of `other`, the smaller of the two. */
  offset!: v128;
  base!: Body;
  other!: Body;
  /** How far the bodies may still move against each other before they are collided again. */
  slack!: f32;
  pair!: Pair;
}
