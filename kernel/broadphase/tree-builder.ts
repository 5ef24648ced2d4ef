// Builds a tree from the top down, halving each group at the middle of its longest side.
import { Bounds } from '../math/bounds';
import { least, midpoint, most, sub } from '../math/lanes';
import { greatestAxis, withW, wOf } from '../math/vector';
import { List, Records } from '../memory/list';
import { workspace } from '../memory/workspace';
import { Node } from './node';
import { Tree } from './tree';

@unmanaged
class Item extends Bounds {
  child!: usize;
  private padding!: v128;
}

const items = workspace<Records<Item>>();
/** The centre of each item, with its index in the fourth lane. These are what the build moves around. */
const centers = workspace<List<v128>>();

/** Adds a leaf, or a finished branch, to those that the next build arranges. @inline */
export function addToBuild(child: usize, lower: v128, upper: v128): void {
  centers.push(withW(midpoint(lower, upper), <f32>items.length));
  const item = items.append();
  item.lower = lower;
  item.upper = upper;
  item.child = child;
}

/** Moves the centres of a range that lie below its middle to the front, and returns where the others begin. */
function split(start: i32, end: i32): i32 {
  const first = centers.data + <usize>start * 16;
  const last = centers.data + <usize>end * 16;
  let lower = v128.load(first);
  let upper = lower;
  for (let next = first + 16; next < last; next += 16) {
    lower = least(lower, v128.load(next));
    upper = most(upper, v128.load(next));
  }
  const axis = i32x4.bitmask(greatestAxis(sub(upper, lower)));
  const middle = midpoint(lower, upper);
  let boundary = first;
  for (let next = first; next < last; next += 16) {
    const center = v128.load(next);
    v128.store(next, v128.load(boundary));
    v128.store(boundary, center);
    boundary += usize((i32x4.bitmask(f32x4.lt(center, middle)) & axis) !== 0) * 16;
  }
  const index = start + <i32>((boundary - first) >> 4);
  return index === start || index === end ? (start + end) >> 1 : index;
}

function fillLane(tree: Tree, node: Node, lane: i32, start: i32, end: i32): void {
  if (end - start === 1) {
    const item = items.at(<i32>wOf(centers.get(start)));
    tree.attach(node, lane, item.child, item.lower, item.upper);
  } else {
    const branch = buildNode(tree, start, end);
    tree.attach(node, lane, changetype<usize>(branch), branch.lowest(), branch.highest());
  }
}

function buildNode(tree: Tree, start: i32, end: i32): Node {
  const node = tree.newNode();
  if (end - start <= 4) {
    for (let index = start; index < end; index++) fillLane(tree, node, index - start, index, index + 1);
    return node;
  }
  const middle = split(start, end);
  let lane = 0;
  for (let half = 0; half < 2; half++) {
    let from = half === 0 ? start : middle;
    const to = half === 0 ? middle : end;
    // A half of three or four fills a node of its own, which beats two nodes that are half empty.
    if (to - from > 4 || to - from === 2) {
      const quarter = to - from === 2 ? from + 1 : split(from, to);
      fillLane(tree, node, lane++, from, quarter);
      from = quarter;
    }
    fillLane(tree, node, lane++, from, to);
  }
  return node;
}

/** Gives the tree a new root over all that was added. The old root must be gone. */
export function build(tree: Tree): void {
  tree.root = buildNode(tree, 0, items.length);
  items.clear();
  centers.clear();
}
