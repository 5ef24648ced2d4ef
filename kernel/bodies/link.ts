import { Body } from './body';

/** One end of a pair or a joint, in the list that its body keeps of them. */
@unmanaged
export class Link {
  next!: Link | null;
  /** The field that points at this link. */
  private holder!: usize;
  /** The body at the far end. */
  other!: Body;
  private owner!: usize;

  @inline ownerAs<T>(): T {
    return changetype<T>(this.owner);
  }

  /** Goes to the front of the list whose first link is stored at `head`. */
  @inline insert(head: usize, owner: usize, other: Body): void {
    const next = load<Link | null>(head);
    if (next !== null) next.holder = changetype<usize>(this) + offsetof<Link>('next');
    this.next = next;
    this.holder = head;
    this.owner = owner;
    this.other = other;
    store<Link>(head, this);
  }

  @inline remove(): void {
    const next = this.next;
    if (next !== null) next.holder = this.holder;
    store<Link | null>(this.holder, next);
  }
}

/** What joins two bodies, and can be found from either. */
@unmanaged
export class Edge {
  private linkWordA!: v128;
  private linkWordB!: v128;

  @inline private get linkA(): Link {
    return changetype<Link>(changetype<usize>(this) + offsetof<Edge>('linkWordA'));
  }

  @inline private get linkB(): Link {
    return changetype<Link>(changetype<usize>(this) + offsetof<Edge>('linkWordB'));
  }

  @inline get bodyA(): Body {
    return this.linkB.other;
  }

  @inline get bodyB(): Body {
    return this.linkA.other;
  }

  /** `list` is the offset of the field of a body that heads the list. */
  @inline link(bodyA: Body, bodyB: Body, list: usize): void {
    this.linkA.insert(changetype<usize>(bodyA) + list, changetype<usize>(this), bodyB);
    this.linkB.insert(changetype<usize>(bodyB) + list, changetype<usize>(this), bodyA);
  }

  @inline unlink(): void {
    this.linkA.remove();
    this.linkB.remove();
  }
}

/** Where an edge keeps its bodies. */
export const BODY_A: usize = offsetof<Edge>('linkWordB') + offsetof<Link>('other');
export const BODY_B: usize = offsetof<Edge>('linkWordA') + offsetof<Link>('other');
