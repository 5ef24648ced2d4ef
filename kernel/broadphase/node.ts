import { WideBounds } from '#broadphase/wide-bounds';
import { DIMENSION } from '#math/dimension';
import { WideVector } from '#math/wide';
import { at, splat } from '../math/lanes';
import { ENDLESS } from '../tolerances';

/** A child is 0 for none, the address of a node, or a leaf: any number with this bit set. */
export const LEAF: usize = 1;

/** A node of a tree of boxes: four children, tested at once. */
@unmanaged
export class Node extends WideBounds {
  children!: v128;
  /** The slot that holds this node, or 0 for a root. */
  parent!: usize;
  /** A box below has changed, so this node's box in its parent is out of date. */
  stale!: bool;
  /** A box below has changed since this node was built. */
  worn!: bool;

  @inline private get lower(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }

  @inline private get upper(): WideVector {
    return at<WideVector>(changetype<usize>(this), <usize>DIMENSION);
  }

  @inline clearBounds(): void {
    this.lower.fill(splat(4 * ENDLESS));
    this.upper.fill(splat(-4 * ENDLESS));
  }

  @inline setBounds(lane: i32, lower: v128, upper: v128): void {
    this.lower.setLane(lane, lower);
    this.upper.setLane(lane, upper);
  }

  @inline lowerOf(lane: i32): v128 {
    return this.lower.lane(lane);
  }

  @inline upperOf(lane: i32): v128 {
    return this.upper.lane(lane);
  }

  @inline child(lane: i32): usize {
    return load<usize>(changetype<usize>(this) + <usize>lane * 4, offsetof<Node>('children'));
  }

  @inline setChild(lane: i32, child: usize, lower: v128, upper: v128): void {
    store<usize>(changetype<usize>(this) + <usize>lane * 4, child, offsetof<Node>('children'));
    this.setBounds(lane, lower, upper);
  }

  @inline removeChild(lane: i32): void {
    this.setChild(lane, 0, splat(4 * ENDLESS), splat(-4 * ENDLESS));
  }

  @inline get leafLanes(): i32 {
    return i32x4.bitmask(i32x4.shl(this.children, 31));
  }

  @inline get emptyLanes(): i32 {
    return i32x4.bitmask(i32x4.eq(this.children, i32x4.splat(0)));
  }

  /** A slot names one lane of one node. */
  @inline slot(lane: i32): usize {
    return changetype<usize>(this) | <usize>lane;
  }
}

/** @inline */
export function nodeOfSlot(slot: usize): Node {
  return changetype<Node>(slot & ~3);
}

/** @inline */
export function laneOfSlot(slot: usize): i32 {
  return <i32>(slot & 3);
}

/** @inline */
export function isNode(child: usize): bool {
  return child !== 0 && (child & LEAF) === 0;
}
