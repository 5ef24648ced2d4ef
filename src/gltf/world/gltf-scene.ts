import { DunlinError, describe } from '../../errors/index.js';
import type { Body, Collider, Joint, World } from '../../world/3d/index.js';
import { blaming } from '../errors.js';
import { remembered } from '../remembered.js';
import { hookedFilters } from './layers.js';
import type { BodyPlan, JointPlan, Plan } from './plan.js';

/** What a file added to a world, by the index of each node in the file. */
export interface GltfScene {
  /** One for each node with a `motion`, and a static one for each collider or trigger that has none above it. */
  readonly bodies: ReadonlyMap<number, Body>;
  /** A node can have two: a collider and a trigger. */
  readonly colliders: ReadonlyMap<number, readonly Collider[]>;
  /** Each is `'generic'`, and is listed under the node that has the `joint`. */
  readonly joints: ReadonlyMap<number, Joint>;
  /** What the file asks for and does not get. */
  readonly warnings: readonly string[];
  /** The body of the first node with this name. Throws if there is none. */
  body(name: string): Body;
  /** Removes whatever of the scene is still in the world. */
  remove(): void;
}

export class AddedScene implements GltfScene {
  readonly bodies = new Map<number, Body>();
  readonly colliders = new Map<number, Collider[]>();
  readonly joints = new Map<number, Joint>();
  readonly warnings: readonly string[];
  private readonly plan: Plan;

  /** Adds all of `plan` to `world`, or nothing. */
  constructor(world: World, plan: Plan, warnings: readonly string[]) {
    this.plan = plan;
    this.warnings = warnings;
    try {
      for (const body of plan.bodies) blaming(body.label, () => this.addBody(world, body));
      for (const joint of plan.joints) blaming(joint.label, () => this.addJoint(world, joint));
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  body(name: string): Body {
    const found = this.plan.bodies.find((body) => body.name === name);
    if (!found) throw new DunlinError('NOT_FOUND', `the scene has no body called ${describe(name)}`);
    return this.bodies.get(found.node) as Body;
  }

  remove(): void {
    for (const body of [...this.bodies.values()].reverse()) if (!body.isRemoved()) body.remove();
  }

  private addBody(world: World, plan: BodyPlan): void {
    const colliders = plan.colliders.map(({ node, name, options }) => ({ ...options, userData: { node, name } }));
    const body = world.addBody({ ...plan.options, colliders, userData: { node: plan.node, name: plan.name } });
    this.bodies.set(plan.node, body);
    for (const [slot, collider] of body.colliders().entries()) {
      const { node, hookedFilter } = plan.colliders[slot];
      remembered(this.colliders, node, (): Collider[] => []).push(collider);
      if (hookedFilter) hookedFilters.set(collider, hookedFilter);
    }
  }

  private addJoint(world: World, { node, ends, options }: JointPlan): void {
    const [body1, body2] = ends.map((end) => this.bodies.get(end) as Body);
    this.joints.set(node, world.addJoint({ type: 'generic', body1, body2, ...options }));
  }
}
