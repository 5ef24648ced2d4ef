import { LEAF, Node } from '../broadphase/node';
import { Tree } from '../broadphase/tree';
import { bits, div, laneAt, splat } from '../math/lanes';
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
  private entries!: v128;
  private top!: usize;

  @inline begin(tree: Tree, origin: v128, direction: v128): void {
    this.reserveBytes(<usize>(tree.leafCount + tree.nodeCount) * offsetof<Stop>(), 0);
    this.origin = origin;
    this.inverseDirection = div(splat(1), direction);
    changetype<Stop>(this.data).child = changetype<usize>(tree.root);
    changetype<Stop>(this.data).distance = 0;
    this.top = this.data + offsetof<Stop>();
  }

  /** The next leaf that the ray reaches within `limit`, with its leaf bit, or 0. */
  @inline next(limit: f32): usize {
    let top = this.top;
    let leaf: usize = 0;
    while (top > this.data) {
      top -= offsetof<Stop>();
      if (changetype<Stop>(top).distance > limit) continue;
      const child = changetype<Stop>(top).child;
      if ((child & LEAF) !== 0) {
        leaf = child;
        break;
      }
      const node = changetype<Node>(child);
      const entries = node.entriesOf(this.origin, this.inverseDirection, limit);
      this.entries = entries;
      const bottom = top;
      for (let lanes = bits(f32x4.lt(entries, splat(Infinity))); lanes !== 0; lanes &= lanes - 1) {
        const distance = laneAt(changetype<usize>(this) + offsetof<RayWalk>('entries'), ctz(lanes));
        let place = top;
        for (
          ;
          place > bottom && changetype<Stop>(place - offsetof<Stop>()).distance < distance;
          place -= offsetof<Stop>()
        ) {
          store<u64>(place, load<u64>(place - offsetof<Stop>()));
        }
        changetype<Stop>(place).child = node.child(ctz(lanes));
        changetype<Stop>(place).distance = distance;
        top += offsetof<Stop>();
      }
    }
    this.top = top;
    return leaf;
  }
}
