import { Bounds } from '../math/bounds';
import { least, most, splat } from '../math/lanes';
import { List } from '../memory/list';
import { Region } from '../memory/region';
import { workspace } from '../memory/workspace';
import { ENDLESS } from '../tolerances';
import { isNode, LEAF, Node } from './node';

/** For each set of lanes, the byte shuffle that moves those lanes to the front. */
const PACKING = workspace<Bounds>(16 * 16 - offsetof<Bounds>());
for (let lanes: usize = 0; lanes < 16; lanes++) {
  let out = changetype<usize>(PACKING) + lanes * 16;
  for (let rest = lanes; rest !== 0; rest &= rest - 1, out += 4)
    store<u32>(out, 0x03020100 + 0x04040404 * <u32>ctz(rest));
}

/** Writes the chosen lanes from `to` on, and returns the new end. It may write up to 16 bytes. @inline */
function pack(to: usize, word: v128, lanes: i32): usize {
  v128.store(to, i8x16.swizzle(word, v128.load(changetype<usize>(PACKING) + <usize>lanes * 16)));
  return to + <usize>popcnt(lanes) * 4;
}

const queue = workspace<List<Node>>();

/**
 * A tree of boxes with four children to a node. It serves the broad phase, where a leaf is a collider, and meshes,
 * where a leaf is a number.
 */
@unmanaged
export class Tree {
  root!: Node;
  region!: Region;
  nodeCount!: i32;
  leafCount!: i32;
  /** Where a leaf record keeps the slot that holds it, or 0 if the leaves are plain numbers. */
  slotField!: usize;
  /** Leaves added or removed since the whole tree was last built. */
  edits!: i32;

  static create(region: Region, slotField: usize): Tree {
    const tree = region.create<Tree>();
    tree.region = region;
    tree.slotField = slotField;
    tree.root = tree.newNode();
    return tree;
  }

  destroy(): void {
    this.freeBranch(this.root);
    this.region.destroy<Tree>(this);
  }

  private freeBranch(node: Node): void {
    for (let lane = 0; lane < 4; lane++) {
      if (isNode(node.child(lane))) this.freeBranch(changetype<Node>(node.child(lane)));
    }
    this.freeNode(node);
  }

  newNode(): Node {
    const node = this.region.create<Node>();
    node.clearBounds();
    this.nodeCount++;
    return node;
  }

  freeNode(node: Node): void {
    this.region.destroy<Node>(node);
    this.nodeCount--;
  }

  /** Puts a node or a leaf in a lane, and tells it so. */
  @inline attach(node: Node, lane: i32, child: usize, lower: v128, upper: v128): void {
    node.setChild(lane, child, lower, upper);
    if ((child & LEAF) === 0) changetype<Node>(child).parent = node.slot(lane);
    else if (this.slotField !== 0) store<usize>(child - LEAF + this.slotField, node.slot(lane));
  }

  /**
   * Appends the leaves that meet `bounds`, less their leaf bit. The walk is breadth first and has no branch to
   * mispredict, so the processor works on several nodes at once.
   */
  search<T>(bounds: Bounds, found: List<T>): void {
    queue.reserveBytes(<usize>(this.nodeCount + 4) * 4, 0);
    found.reserve(found.length + this.leafCount + 4);
    // Boxes beyond this size would meet the empty lanes.
    const lower = most(bounds.lower, splat(-2 * ENDLESS));
    const upper = least(bounds.upper, splat(2 * ENDLESS));
    let out = found.data + <usize>found.length * 4;
    let end = queue.data + 4;
    store<Node>(queue.data, this.root);
    for (let next = queue.data; next < end; next += 4) {
      const node = load<Node>(next);
      const met = node.overlapping(lower, upper);
      const leaves = node.leafLanes;
      const children = i32x4.shl(i32x4.shr_u(node.children, 1), 1);
      end = pack(end, children, met & ~leaves);
      out = pack(out, children, met & leaves);
    }
    found.length = <i32>((out - found.data) >> 2);
  }
}
