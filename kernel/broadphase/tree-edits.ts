// Keeps a tree in shape as its leaves come, go and move. An edit only marks the path to the root; `refit` and
// `rebuild` do the work later, once for all edits.
import { Bounds } from '../math/bounds';
import { add, laneOf, leastLane, scale, sub } from '../math/lanes';
import { List } from '../memory/list';
import { workspace } from '../memory/workspace';
import { isNode, LEAF, laneOfSlot, Node, nodeOfSlot } from './node';
import { Tree } from './tree';
import { addToBuild, build } from './tree-builder';

const pending = workspace<List<Node>>();
const girths = workspace<Bounds>();

/** @inline */
export function markChanged(slot: usize): void {
  for (let above = slot; above !== 0 && !nodeOfSlot(above).stale; above = nodeOfSlot(above).parent) {
    nodeOfSlot(above).stale = nodeOfSlot(above).worn = true;
  }
}

/** So much has come and gone that the whole tree will be built again before its next use. @inline */
function isOverdue(tree: Tree): bool {
  return tree.edits > 8 + (tree.leafCount >> 2);
}

/** The lane that grows least to take `bounds`, with a preference for small ones. */
function cheapestLane(node: Node, bounds: Bounds): i32 {
  girths.clear();
  const grown = node.girthWith(bounds);
  const cost = add(sub(grown, node.girthWith(girths)), scale(grown, 0.25));
  return laneOf(cost, leastLane(cost));
}

export function insertLeaf(tree: Tree, leaf: usize, bounds: Bounds): void {
  tree.leafCount++;
  tree.edits++;
  let node = tree.root;
  while (node.emptyLanes === 0) {
    const lane = isOverdue(tree) ? 0 : cheapestLane(node, bounds);
    const child = node.child(lane);
    if (isNode(child) && !isOverdue(tree)) {
      node = changetype<Node>(child);
      continue;
    }
    const branch = tree.newNode();
    tree.attach(branch, 0, child, node.lowerOf(lane), node.upperOf(lane));
    tree.attach(node, lane, changetype<usize>(branch), node.lowerOf(lane), node.upperOf(lane));
    node = branch;
  }
  const lane = ctz(node.emptyLanes);
  tree.attach(node, lane, leaf | LEAF, bounds.lower, bounds.upper);
  markChanged(node.slot(lane));
}

export function removeLeaf(tree: Tree, slot: usize): void {
  tree.leafCount--;
  tree.edits++;
  nodeOfSlot(slot).removeChild(laneOfSlot(slot));
  markChanged(slot);
}

function refitNode(node: Node): void {
  node.stale = false;
  for (let lanes = 15 & ~(node.leafLanes | node.emptyLanes); lanes !== 0; lanes &= lanes - 1) {
    const child = changetype<Node>(node.child(ctz(lanes)));
    if (!child.stale) continue;
    refitNode(child);
    node.setBounds(ctz(lanes), child.lowest(), child.highest());
  }
}

/** Builds the worn part of the tree again. Branches in which nothing has changed are kept whole, unless it is overdue. */
export function rebuild(tree: Tree): void {
  const whole = isOverdue(tree);
  if (whole) tree.edits = 0;
  else if (!tree.root.worn) return;
  pending.push(tree.root);
  while (pending.length > 0) {
    const node = pending.pop();
    for (let lanes = 15 & ~node.emptyLanes; lanes !== 0; lanes &= lanes - 1) {
      const child = node.child(ctz(lanes));
      if (isNode(child) && (whole || changetype<Node>(child).worn)) pending.push(changetype<Node>(child));
      else addToBuild(child, node.lowerOf(ctz(lanes)), node.upperOf(ctz(lanes)));
    }
    tree.freeNode(node);
  }
  build(tree);
}

/** Makes the tree fit for a search. @inline */
export function refit(tree: Tree): void {
  if (!tree.root.stale) return;
  if (isOverdue(tree)) rebuild(tree);
  else refitNode(tree.root);
}
