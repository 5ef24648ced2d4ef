import { DunlinError } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import { type ColliderOf, checkColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { ContactPairOf, kernelPairs } from './pair.js';

/**
 * Colliders are its nodes, and pairs whose bounds overlap are its edges. Lists are copies, in order of creation, so the
 * world may be changed while going through one.
 */
export class ContactGraphOf<D extends WorldDimension> implements Iterable<ContactPairOf<D>> {
  /** @internal */
  private readonly core: Core<D>;

  /** @internal */
  constructor(core: Core<D>) {
    this.core = core;
  }

  /** The order of the two does not matter. */
  get(collider1: ColliderOf<D>, collider2: ColliderOf<D>): ContactPairOf<D> | null {
    return this.contains(collider1, collider2) ? new ContactPairOf(collider1, collider2) : null;
  }

  contains(collider1: ColliderOf<D>, collider2: ColliderOf<D>): boolean {
    return kernelPairs(this.check(collider1, 'collider1'), this.check(collider2, 'collider2')).length > 0;
  }

  [Symbol.iterator](): Iterator<ContactPairOf<D>> {
    this.core.checkOpen();
    // Every pair has a body that is not static, and those have short lists.
    const pairs = new Map<string, ContactPairOf<D>>();
    for (const collider of this.core.colliders.inOrder()) {
      if (collider.body.type() !== 'static') for (const pair of this.pairsWith(collider)) pairs.set(pair.key, pair);
    }
    return [...pairs.values()].sort(inOrder)[Symbol.iterator]();
  }

  touching(): ContactPairOf<D>[] {
    return [...this].filter(isTouching);
  }

  /** Its pairs, whether they touch or not. */
  pairsWith(collider: ColliderOf<D>): ContactPairOf<D>[] {
    const { core } = this;
    const { colliderA, colliderB } = core.kernel.layouts.Pair;
    const others = kernelPairs(this.check(collider, 'collider'), null).map((pair: number): ColliderOf<D> => {
      const a = core.colliderAt(core.kernel.integer(pair + colliderA));
      return a === collider ? core.colliderAt(core.kernel.integer(pair + colliderB)) : a;
    });
    return Array.from(
      new Set(others),
      (other: ColliderOf<D>): ContactPairOf<D> => new ContactPairOf(collider, other),
    ).sort(inOrder);
  }

  /** Its pairs that touch. */
  collisionsWith(collider: ColliderOf<D>): ContactPairOf<D>[] {
    return this.pairsWith(collider).filter(isTouching);
  }

  collidersCollidingWith(collider: ColliderOf<D>): ColliderOf<D>[] {
    return this.collisionsWith(collider).map(
      (pair: ContactPairOf<D>): ColliderOf<D> => (pair.collider1 === collider ? pair.collider2 : pair.collider1),
    );
  }

  /** Adds an edge, or keeps the one that is there. Like the other edits, it raises no event and wakes nobody. */
  addPair(collider1: ColliderOf<D>, collider2: ColliderOf<D>): ContactPairOf<D> {
    this.checkNewPair(collider1, collider2);
    for (const a of collider1.parts.addresses)
      for (const b of collider2.parts.addresses) this.core.kernel.calls.ensurePair(a, b);
    return new ContactPairOf(collider1, collider2);
  }

  /** Adds an edge in place of the one that is there, whose manifolds are lost. */
  insertPair(collider1: ColliderOf<D>, collider2: ColliderOf<D>): ContactPairOf<D> {
    this.checkNewPair(collider1, collider2);
    this.removePair(collider1, collider2);
    return this.addPair(collider1, collider2);
  }

  /**
   * Returns the edge that it removed, if any. A collision on it gets no end. The two find each other again once either
   * has moved a little, and then start anew.
   */
  removePair(collider1: ColliderOf<D>, collider2: ColliderOf<D>): ContactPairOf<D> | null {
    const pair = this.get(collider1, collider2);
    this.core.checkEditable();
    for (const address of kernelPairs(collider1, collider2)) this.core.kernel.calls.destroyPair(address);
    return pair;
  }

  /** Removes all edges of a collider. `callback` sees each just before it goes. */
  removeColliderWith(collider: ColliderOf<D>, callback: (pair: ContactPairOf<D>) => void): void {
    checkFunction(callback, 'callback');
    this.core.checkEditable();
    for (const pair of this.pairsWith(collider)) {
      callback(pair);
      this.removePair(pair.collider1, pair.collider2);
    }
  }

  /** @internal */
  private check(collider: ColliderOf<D>, name: string): ColliderOf<D> {
    this.core.checkOpen();
    return checkColliderOf(this.core, collider, name);
  }

  /** @internal */
  private checkNewPair(collider1: ColliderOf<D>, collider2: ColliderOf<D>): void {
    this.check(collider1, 'collider1').checkLive();
    this.check(collider2, 'collider2').checkLive();
    this.core.checkEditable();
    const [a, b] = [collider1.body, collider2.body];
    if (a === b || !a.enabled() || !b.enabled() || (a.type() === 'static' && b.type() === 'static')) {
      throw new DunlinError(
        'INVALID_ARGUMENT',
        'a pair needs colliders of two enabled bodies, which are not both static',
      );
    }
    this.core.reserveRoom(collider1.parts.addresses.length * collider2.parts.addresses.length);
  }
}

function isTouching<D extends WorldDimension>(pair: ContactPairOf<D>): boolean {
  return pair.isTouching();
}

function inOrder<D extends WorldDimension>(a: ContactPairOf<D>, b: ContactPairOf<D>): number {
  return a.collider1.serial - b.collider1.serial || a.collider2.serial - b.collider2.serial;
}
