// Checks that the world's structures agree with each other. Only the debug build has these assertions.
import { AXES } from '#math/dimension';
import { Body, UNLISTED } from './bodies/body';
import { Collider } from './bodies/collider';
import { refitTrees } from './broadphase/new-pairs';
import { isNode, LEAF, Node } from './broadphase/node';
import { Tree } from './broadphase/tree';
import { Bounds } from './math/bounds';
import { isFiniteVector } from './math/vector';
import { workspace } from './memory/workspace';
import { Pair } from './narrowphase/pair';
import { bucketOf, pairName } from './narrowphase/pairs';
import { OVERFLOW_COLOR } from './solver/colors';
import { Joint } from './solver/joint';
import { world } from './world';

const bounds = workspace<Bounds>();

/** Returns the number of leaves below. */
function validateNode(node: Node, isStatic: bool): i32 {
  let leaves = 0;
  for (let lane = 0; lane < 4; lane++) {
    const child = node.child(lane);
    bounds.lower = node.lowerOf(lane);
    bounds.upper = node.upperOf(lane);
    if (isNode(child)) {
      const branch = changetype<Node>(child);
      assert(branch.parent === node.slot(lane), 'a node has the wrong parent');
      const holds = v128.and(f32x4.le(bounds.lower, branch.lowest()), f32x4.le(branch.highest(), bounds.upper));
      assert((i32x4.bitmask(holds) & AXES) === AXES, 'a node sticks out of its parent');
      leaves += validateNode(branch, isStatic);
    } else if (child !== 0) {
      const collider = changetype<Collider>(child - LEAF);
      assert(collider.slot === node.slot(lane), 'a collider has the wrong slot');
      assert(collider.body.isStatic === isStatic, 'a collider is in the wrong tree');
      collider.measure(0, measured);
      assert(bounds.contains(measured), 'a collider sticks out of its leaf');
      leaves++;
    }
  }
  return leaves;
}

const measured = workspace<Bounds>();

/** Returns `colors` with one more. */
function addColor(colors: u64, color: u8, body: Body): u64 {
  if (color === OVERFLOW_COLOR || !body.isDynamic) return colors;
  assert(((colors >> color) & 1) === 0, 'two constraints of a body have one colour');
  return colors | ((<u64>1) << color);
}

export function validateBody(body: Body): void {
  assert(isFiniteVector(body.velocity) && isFiniteVector(body.spin), 'a velocity is not finite');
  assert(!body.isAwake || world.awakeBodies.get(body.awakeIndex) === body, 'a body has the wrong index');
  assert(!body.isAwake || (body.isEnabled && !body.isStatic), 'a body should not be awake');
  let colors: u64 = 0;
  for (let link = body.firstPair; link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    assert(pair.colliderA.body === pair.bodyA && pair.colliderB.body === pair.bodyB, 'a pair has the wrong bodies');
    assert(world.pairKeys.has(pairName(pair.colliderA, pair.colliderB)), 'a pair is not in the set');
    assert(pair.isActive ? world.activePairs.at(pair.activeIndex).pair === pair : !body.isAwake, 'a pair is misplaced');
    assert(!pair.isPosted && !pair.hasParted, 'a pair was left unsettled');
    for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
      colors = addColor(colors, manifold.color, body);
      assert(manifold.count > 0 && isFiniteVector(manifold.normal), 'a manifold is empty');
      assert(body.isStatic || body.isAwake === (manifold.activeIndex !== UNLISTED), 'an island is half asleep');
      if (manifold.activeIndex === UNLISTED) continue;
      assert(world.activeManifolds.get(manifold.activeIndex) === manifold, 'a manifold has the wrong index');
      assert(
        world.manifoldBuckets.get(manifold.activeIndex) === bucketOf(manifold),
        'a manifold is in the wrong bucket',
      );
    }
  }
  for (let link = body.firstJoint; link !== null; link = link.next) {
    const joint = link.ownerAs<Joint>();
    const isActive = joint.activeIndex !== UNLISTED;
    if (joint.isLive) colors = addColor(colors, joint.color, body);
    assert(body.isStatic || isActive === (joint.isLive && joint.isSolved && body.isAwake), 'a joint is half asleep');
    assert(!isActive || world.activeJoints.get(joint.activeIndex) === joint, 'a joint has the wrong index');
  }
  assert(colors === body.colors, 'a body has the wrong colours');
}

function validateTree(tree: Tree, isStatic: bool): void {
  assert(validateNode(tree.root, isStatic) === tree.leafCount, 'a tree has lost count of its leaves');
}

export function validateTrees(): void {
  refitTrees();
  validateTree(world.staticTree, true);
  validateTree(world.movingTree, false);
}
