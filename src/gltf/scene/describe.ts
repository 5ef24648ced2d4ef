// From nodes to bodies: who owns each collider and joint frame.
import { Mat3 } from '../../math/index.js';
import { malformed } from '../errors.js';
import type { Field } from '../file/field.js';
import type { GltfFile } from '../file/gltf-file.js';
import { remembered } from '../remembered.js';
import type {
  BodyDescription,
  ColliderDescription,
  Filter,
  Geometry,
  JointDescription,
  JointRules,
  SceneDescription,
} from './description.js';
import { type Physics, physicsOf, refuseObsolete } from './extensions.js';
import { Geometries } from './geometries.js';
import { Hierarchy, type SceneNode } from './hierarchy.js';
import { readJointRules } from './joints.js';
import { readMotion } from './motion.js';
import { readFilter, readMaterial } from './surfaces.js';
import { warnOfAnimations } from './warnings.js';

export interface DescribeOptions {
  readonly scene?: number | undefined;
  readonly staticMeshes?: boolean | undefined;
}

/** What a node takes from the closest node, itself or above, that has it. */
interface Inheritance {
  /** The body of a `motion`. */
  readonly owner?: BodyDescription;
  /** A collider with no `motion` above it. Joint frames attach to it, so that they can disable just that collision. */
  readonly fixture?: BodyDescription;
  /** An OMI trigger with no shape and no list, which groups all the triggers below it. */
  readonly group?: SceneNode;
  /** Whether physics has been given, so that a mesh here is only the look of something else. */
  readonly covered?: boolean;
}

/** Godot writes -1 for an index that is not set. */
function isSet(index: Field): boolean {
  return index.exists && index.value !== -1;
}

function addCollider(body: BodyDescription, properties: Omit<ColliderDescription, 'parts'>): ColliderDescription {
  const collider = { ...properties, parts: [] };
  body.colliders.push(collider);
  return collider;
}

/** A scale of zero on all axes switches a shape off. */
function addPart(body: BodyDescription, collider: ColliderDescription, node: SceneNode, geometry: Geometry): void {
  const { pose, stretch } = node.placement;
  if (stretch.equals(Mat3.ZERO)) return;
  collider.parts.push({ geometry, stretch, pose: body.node.placement.pose.inverseMul(pose) });
}

class Describer {
  private readonly file: GltfFile;
  private readonly hierarchy: Hierarchy;
  private readonly geometries: Geometries;
  private readonly bodies = new Map<SceneNode, BodyDescription>();
  private readonly inheritances = new Map<SceneNode | undefined, Inheritance>();
  /** For a member of a compound trigger, the node that lists it. */
  private readonly groups = new Map<SceneNode, SceneNode>();
  private readonly compoundTriggers = new Map<string, ColliderDescription>();
  private readonly filters = new Map<unknown, Filter>();
  private readonly jointRules = new Map<unknown, JointRules>();

  constructor(file: GltfFile, scene: number | undefined) {
    this.file = file;
    this.hierarchy = new Hierarchy(file.root, scene);
    this.geometries = new Geometries(file, this.hierarchy);
  }

  async describe(staticMeshes: boolean): Promise<SceneDescription> {
    const nodes = this.hierarchy.topDown.filter((node) => node.inScene);
    const jointed: [SceneNode, Physics][] = [];
    for (const node of nodes) {
      const above = this.inheritances.get(node.parent) ?? {};
      const physics = physicsOf(node.field, this.file.root);
      this.inheritances.set(node, physics ? await this.visit(node, physics, above) : above);
      if (physics?.joint.exists) jointed.push([node, physics]);
    }
    if (staticMeshes) await this.addPlainMeshes(nodes);
    const joints = jointed.flatMap(([node, physics]) => this.joint(node, physics) ?? []);
    const bodies = [...this.bodies.values()].sort((one, other) => one.node.index - other.node.index);
    warnOfAnimations(this.file, this.hierarchy, bodies);
    return { hierarchy: this.hierarchy, bodies, joints };
  }

  private async visit(node: SceneNode, physics: Physics, above: Inheritance): Promise<Inheritance> {
    const { dialect, motion, collider, trigger } = physics;
    let { owner, fixture, group } = above;
    if (motion.exists) {
      owner = { node, motion: readMotion(motion, dialect, node.placement), colliders: [] };
      group = undefined;
      this.bodies.set(node, owner);
    }

    const solid = collider.exists && (await this.geometries.of(collider, dialect, node));
    if (solid) {
      fixture = owner ?? this.staticBody(node);
      const listed = collider.get('physicsMaterial');
      const material = isSet(listed) ? readMaterial(listed.lookUp(physics.materials)) : undefined;
      const filter = this.filter(collider, physics);
      addPart(fixture, addCollider(fixture, { node, sensor: false, material, filter }), node, solid);
    }

    if (trigger.exists) {
      const leader = this.groups.get(node) ?? group ?? node;
      for (const index of trigger.get('nodes').items()) {
        const member = this.hierarchy.node(index);
        if (!node.contains(member))
          throw malformed(`${index.path} is ${member.label}, which is not below ${node.label}`);
        this.groups.set(member, leader);
      }
      const volume = await this.geometries.of(trigger, dialect, node);
      if (volume) this.addTrigger(node, leader, owner, volume, this.filter(trigger, physics));
      else if (!trigger.get('nodes').exists) group = node;
    }
    return { owner, fixture, group, covered: above.covered || motion.exists || collider.exists || trigger.exists };
  }

  /** Triggers that act as one become one collider, as far as they share a body and a filter. */
  private addTrigger(
    node: SceneNode,
    leader: SceneNode,
    owner: BodyDescription | undefined,
    volume: Geometry,
    filter: Filter | undefined,
  ): void {
    const body = owner ?? this.staticBody(leader);
    const key = [leader.index, body.node.index, filter?.path].join();
    const make = (): ColliderDescription =>
      addCollider(body, { node: leader, sensor: true, material: undefined, filter });
    addPart(body, remembered(this.compoundTriggers, key, make), node, volume);
  }

  private async addPlainMeshes(nodes: readonly SceneNode[]): Promise<void> {
    const lent = new Set<SceneNode | undefined>(this.geometries.lenders);
    for (const node of nodes) {
      if (lent.has(node.parent)) lent.add(node);
      if (lent.has(node) || this.inheritances.get(node)?.covered || !node.field.get('mesh').exists) continue;
      const geometry = await this.geometries.drawnBy(node);
      if (geometry.triangles.indices.length === 0) continue;
      const body = this.staticBody(node);
      const collider = addCollider(body, { node, sensor: false, material: undefined, filter: undefined });
      addPart(body, collider, node, geometry);
    }
  }

  private joint(node: SceneNode, { dialect, joint, joints }: Physics): JointDescription | undefined {
    const other = this.hierarchy.node(joint.get('connectedNode'));
    const definition = joint.get('joint').lookUp(joints);
    const generator = this.file.root.get('asset').get('generator').value;
    const fromGodot = dialect === 'OMI' && typeof generator === 'string' && generator.startsWith('Godot');
    const rules = remembered(this.jointRules, definition.value, () => readJointRules(definition, fromGodot));
    const collideConnected = joint.get('enableCollision').boolean(false);
    const [body1, body2] = [node, other].map((frame) => {
      const { owner, fixture } = this.inheritances.get(frame) ?? {};
      return owner ?? fixture ?? this.staticBody(frame);
    });
    if (body1 === body2) {
      this.file.warnings.add(`the joint on ${node.label} is left out: both its ends are on ${body1.node.label}`);
      return undefined;
    }
    const frame1 = body1.node.placement.pose.inverseMul(node.placement.pose);
    const frame2 = body2.node.placement.pose.inverseMul(other.placement.pose);
    return { node, body1, body2, frame1, frame2, collideConnected, ...rules };
  }

  private staticBody(node: SceneNode): BodyDescription {
    return remembered(this.bodies, node, (): BodyDescription => ({ node, motion: { type: 'static' }, colliders: [] }));
  }

  private filter(collider: Field, { filters }: Physics): Filter | undefined {
    const index = collider.get('collisionFilter');
    if (!isSet(index)) return undefined;
    const filter = index.lookUp(filters);
    return remembered(this.filters, filter.value, () => readFilter(filter));
  }
}

export function describeScene(
  file: GltfFile,
  { scene, staticMeshes = false }: DescribeOptions,
): Promise<SceneDescription> {
  refuseObsolete(file.root);
  return new Describer(file, scene).describe(staticMeshes);
}
