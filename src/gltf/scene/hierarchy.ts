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
  /** The number of nodes from its root down to it; 0 until a root has reached it. */
  depth = 0;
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

  /** How messages name it: `nodes[3] ("Crate")`. */
  get label(): string {
    return this.name === '' ? this.field.path : `${this.field.path} (${describe(this.name)})`;
  }
}

/** The nodes of a file as a checked forest. No walk is recursive. */
export class Hierarchy {
  /** Every node, by its index in the file. */
  readonly nodes: readonly SceneNode[];
  /** Every node, each after its parent. */
  readonly topDown: readonly SceneNode[];
  private readonly list: Field;

  constructor(root: Field, scene: number | undefined) {
    this.list = root.get('nodes');
    checkLimit(this.list.length, NODES);
    this.nodes = this.list.items().map((field, index) => new SceneNode(field, index));
    for (const node of this.nodes) this.adoptChildren(node);

    const order = this.nodes.filter((node) => !node.parent);
    const scenes = root.get('scenes');
    if (scene !== undefined) checkInteger(scene, 'scene', 0, Math.max(0, scenes.length - 1));
    const chosen = scenes.length > 0 && scenes.at(scene ?? root.get('scene').optional?.indexIn(scenes) ?? 0);
    const tops = chosen
      ? chosen
          .get('nodes')
          .items()
          .map((index) => this.node(index))
      : order;
    for (const node of tops) node.inScene = true;

    for (const node of order) {
      const { parent } = node;
      node.depth = (parent?.depth ?? 0) + 1;
      checkLimit(node.depth, NODE_DEPTH);
      node.inScene ||= parent?.inScene ?? false;
      node.placement = (parent?.placement ?? Placement.IDENTITY).child(node.local);
      if (!(node.placement.pose.isFinite() && node.placement.stretch.isFinite())) {
        throw malformed(`${node.label} is scaled past the range of numbers`);
      }
      for (const child of node.children) order.push(child);
    }
    this.topDown = order;
    this.refuseCycles();
  }

  /** The node that `index` points at. */
  node(index: Field): SceneNode {
    return this.nodes[index.indexIn(this.list)];
  }

  private adoptChildren(parent: SceneNode): void {
    for (const index of parent.field.get('children').items()) {
      const child = this.node(index);
      if (child.parent === parent) continue;
      if (child.parent) {
        const cycle = isWithin(parent, child, this.nodes.length) || isWithin(child.parent, child, this.nodes.length);
        if (cycle) throw cycleAt(child);
        throw malformed(`${child.label} has two parents, ${child.parent.label} and ${parent.label}`);
      }
      child.parent = parent;
      parent.children.push(child);
    }
  }

  /** With one parent each, a node that no root reaches is on a cycle or below one. */
  private refuseCycles(): void {
    let node = this.nodes.find(({ depth }) => depth === 0);
    if (!node) return;
    for (const seen = new Set<SceneNode>(); !seen.has(node); node = node.parent as SceneNode) seen.add(node);
    throw cycleAt(node);
  }
}

function cycleAt(node: SceneNode): Error {
  return malformed(`the nodes form a cycle: ${node.label} is its own ancestor`);
}

/** Whether `node` is `top` or lies at most `levels` below it. */
export function isWithin(node: SceneNode, top: SceneNode, levels: number = node.depth): boolean {
  let above: SceneNode | undefined = node;
  for (let level = 0; above && above !== top && level < levels; level++) above = above.parent;
  return above === top;
}
