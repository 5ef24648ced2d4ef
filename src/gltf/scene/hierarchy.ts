import { describe } from '../../errors/index.js';
import { checkInteger } from '../../input/checks.js';
import { malformed } from '../errors.js';
import type { Field } from '../file/field.js';
import { checkLimit, NODE_DEPTH, NODES } from '../limits.js';
import { type LocalTransform, Placement, readTransform } from './placement.js';

export class SceneNode {
  readonly index: number;
  readonly name: string;
  readonly field: Field;
  readonly local: LocalTransform;
  readonly children: SceneNode[] = [];
  parent: SceneNode | undefined;
  /** In world space. */
  placement = Placement.IDENTITY;
  /** The number of nodes from its root down to it. */
  depth = 0;
  /** Its place in `Hierarchy.topDown`, where its descendants follow it. */
  rank = 0;
  descendants = 0;
  /** Whether the chosen scene holds it. Other nodes only lend their meshes. */
  inScene = false;

  constructor(field: Field, index: number) {
    if (!field.exists) throw field.mustBe('an object');
    const name = field.get('name').value;
    this.index = index;
    this.name = typeof name === 'string' || typeof name === 'number' ? String(name) : '';
    this.field = field;
    this.local = readTransform(field);
  }

  /** Whether `other` is this node or lies below it. */
  contains(other: SceneNode): boolean {
    return other.rank >= this.rank && other.rank <= this.rank + this.descendants;
  }

  /** How messages name it: `nodes[3] ("Crate")`. */
  get label(): string {
    return this.name === '' ? this.field.path : `${this.field.path} (${describe(this.name)})`;
  }
}

/** The nodes of a file as a checked forest. No walk is recursive. */
export class Hierarchy {
  /** Every node, by its index in the file. */
  readonly nodes: readonly SceneNode[];
  /** Every node, depth first, each after its parent. */
  readonly topDown: readonly SceneNode[];
  private readonly list: Field;

  constructor(root: Field, scene: number | undefined) {
    this.list = root.get('nodes');
    checkLimit(this.list.length, NODES);
    this.nodes = this.list.items().map((field, index) => new SceneNode(field, index));
    this.link();

    const roots = this.nodes.filter((node) => !node.parent);
    const scenes = root.get('scenes');
    if (scene !== undefined) checkInteger(scene, 'scene', 0, Math.max(0, scenes.length - 1));
    const chosen = scenes.length > 0 && scenes.at(scene ?? root.get('scene').optional?.indexIn(scenes) ?? 0);
    const tops = chosen
      ? chosen
          .get('nodes')
          .items()
          .map((index) => this.node(index))
      : roots;
    for (const node of tops) node.inScene = true;

    const order: SceneNode[] = [];
    const stack = roots.toReversed();
    for (let node = stack.pop(); node; node = stack.pop()) {
      const { parent } = node;
      node.rank = order.push(node) - 1;
      node.depth = (parent?.depth ?? 0) + 1;
      checkLimit(node.depth, NODE_DEPTH);
      node.inScene ||= parent?.inScene ?? false;
      node.placement = (parent?.placement ?? Placement.IDENTITY).child(node.local);
      if (!(node.placement.pose.isFinite() && node.placement.stretch.isFinite())) {
        throw malformed(`${node.label} is scaled past the range of numbers`);
      }
      for (const child of node.children.toReversed()) stack.push(child);
    }
    for (const { parent, descendants } of order.toReversed()) if (parent) parent.descendants += descendants + 1;
    this.topDown = order;
  }

  /** The node that `index` points at. */
  node(index: Field): SceneNode {
    return this.nodes[index.indexIn(this.list)];
  }

  /** Refuses all but a forest. Cycles are looked for first, as one below a root also gives a node two parents. */
  private link(): void {
    const lists = this.nodes.map(
      ({ field }) =>
        new Set(
          field
            .get('children')
            .items()
            .map((index) => this.node(index)),
        ),
    );
    refuseCycles(this.nodes, lists);
    for (const parent of this.nodes) {
      for (const child of lists[parent.index]) {
        if (child.parent) throw malformed(`${child.label} has two parents, ${child.parent.label} and ${parent.label}`);
        child.parent = parent;
        parent.children.push(child);
      }
    }
  }
}

/** A depth-first search, which meets a cycle as a child that is on the path down to it. */
function refuseCycles(nodes: readonly SceneNode[], children: readonly ReadonlySet<SceneNode>[]): void {
  const states: ('open' | 'done' | undefined)[] = nodes.map(() => undefined);
  const stack = nodes.toReversed();
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    if (states[node.index]) {
      states[node.index] = 'done';
      stack.pop();
      continue;
    }
    states[node.index] = 'open';
    for (const child of children[node.index]) {
      if (states[child.index] === 'open') throw malformed(`the nodes form a cycle: ${child.label} is its own ancestor`);
      if (!states[child.index]) stack.push(child);
    }
  }
}
