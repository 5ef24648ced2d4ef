import { LEAF, Node } from '../broadphase/node';
import { Tree } from '../broadphase/tree';
import { bits, div, splat } from '../math/lanes';
import { Buffer } from '../memory/list';

/** A child that the ray enters, and how far along. */
@unmanaged
class Stop {
  child!: usize;
  distance!: f32;
}

/** Yields the leaves of a tree that a ray passes, nearer branches first. Its stack is the buffer that it extends. */
@unmanaged
export class RayWalk extends Buffer {
  private origin!: v128;
  private inverseDirection!: v128;
  private top!: usize;

  @inline begin(tree: Tree, origin: v128, direction: v128): void {
    this.reserveBytes(<usize>(tree.leafCount + tree.nodeCount + 1) * offsetof<Stop>(), 0);
    this.origin = origin;
    this.inverseDirection = div(splat(1), direction);
    changetype<Stop>(this.data).child = changetype<usize>(tree.root);
    changetype<Stop>(this.data).distance = 0;
    this.top = this.data + offsetof<Stop>();
  }

  /** The next leaf that the ray reaches within `limit`, with its leaf bit, or 0. */
  @inline next(limit: f32): usize {
    let top = this.top;
    let child: usize = 0;
    while ((child & LEAF) === 0) {
      if (child === 0) {
        if (top === this.data) break;
        top -= offsetof<Stop>();
        if (changetype<Stop>(top).distance <= limit) child = changetype<Stop>(top).child;
        continue;
      }
      // Each distance carries its lane in its lowest bits, so one sort of the four orders the children too.
      const node = changetype<Node>(child);
      const entries = node.entriesOf(this.origin, this.inverseDirection, limit);
      const count = popcnt(bits(f32x4.lt(entries, splat(Infinity))));
      const order = sortLanes(v128.or(v128.and(entries, i32x4.splat(0x7ffffffc)), i32x4(0, 1, 2, 3)));
      // All but the nearest wait on the stack. Those that the ray misses are written and then overwritten.
      top = pushStop(top, node, i32x4.extract_lane(order, 3), count > 3);
      top = pushStop(top, node, i32x4.extract_lane(order, 2), count > 2);
      top = pushStop(top, node, i32x4.extract_lane(order, 1), count > 1);
      child = select<usize>(node.child(i32x4.extract_lane(order, 0) & 3), 0, count > 0);
    }
    this.top = top;
    return child;
  }
}

/** Returns the new top of the stack. @inline */
function pushStop(top: usize, node: Node, entry: i32, isMet: bool): usize {
  changetype<Stop>(top).child = node.child(entry & 3);
  changetype<Stop>(top).distance = reinterpret<f32>(entry & ~3);
  return top + usize(isMet) * offsetof<Stop>();
}

/** Four integers in ascending order, by a network of five exchanges. @inline */
function sortLanes(lanes: v128): v128 {
  let other = v128.shuffle<i32>(lanes, lanes, 1, 0, 3, 2);
  let sorted = v128.shuffle<i32>(i32x4.min_s(lanes, other), i32x4.max_s(lanes, other), 0, 5, 2, 7);
  other = v128.shuffle<i32>(sorted, sorted, 2, 3, 0, 1);
  sorted = v128.shuffle<i32>(i32x4.min_s(sorted, other), i32x4.max_s(sorted, other), 0, 1, 6, 7);
  other = v128.shuffle<i32>(sorted, sorted, 0, 2, 1, 3);
  return v128.shuffle<i32>(i32x4.min_s(sorted, other), i32x4.max_s(sorted, other), 0, 1, 6, 3);
}
