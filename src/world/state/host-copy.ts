// What the host keeps of a body, a collider, a joint or a constraint is replaced on every change, never edited. So a
// snapshot only notes who there was, and which values were current.
import type { BodyOf } from '../bodies/body.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Leaf } from '../colliders/leaves.js';
import type { ConstraintOf } from '../constraints/constraint.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { JointOf } from '../joints/joint.js';
import type { Registered, Registry } from '../registry.js';

export function copyList<T>(from: readonly T[], to: T[]): void {
  for (let index = 0; index < from.length; index++) to[index] = from[index];
  if (to.length > from.length) to.length = from.length;
}

/** Who was in a registry. */
class RegistryCopy<T extends Registered> {
  readonly slots: (T | undefined)[] = [];
  private readonly freeHandles: number[] = [];

  take({ slots, freeHandles }: Registry<T>): void {
    copyList(slots, this.slots);
    copyList(freeHandles, this.freeHandles);
  }

  /** `exchange` hears of each slot that changes hands. */
  putBack(registry: Registry<T>, exchange?: (leaving: T | undefined, coming: T | undefined) => void): void {
    const { slots } = registry;
    for (let handle = 0; handle < Math.max(slots.length, this.slots.length); handle++) {
      if (slots[handle] === this.slots[handle]) continue;
      registry.ordered = null;
      exchange?.(slots[handle], this.slots[handle]);
    }
    copyList(this.slots, slots);
    copyList(this.freeHandles, registry.freeHandles);
  }
}

/** A joint or a constraint, which its bodies keep in a list. */
interface Listed {
  enlist(): void;
  delist(): void;
}

function relist(leaving: Listed | undefined, coming: Listed | undefined): void {
  leaving?.delist();
  coming?.enlist();
}

/** Each field has a loop of its own, since one that took the field's name would be several times slower. */
export class HostCopy<D extends WorldDimension> {
  private readonly bodies = new RegistryCopy<BodyOf<D>>();
  private readonly bodySettings: (BodyOf<D>['settings'] | undefined)[] = [];
  private readonly colliderLists: (BodyOf<D>['colliderList'] | undefined)[] = [];
  private readonly colliders = new RegistryCopy<ColliderOf<D>>();
  private readonly colliderSettings: (ColliderOf<D>['settings'] | undefined)[] = [];
  private readonly parts: (ColliderOf<D>['parts'] | undefined)[] = [];
  private readonly joints = new RegistryCopy<JointOf<D>>();
  private readonly jointSettings: (JointOf<D>['settings'] | undefined)[] = [];
  private readonly constraints = new RegistryCopy<ConstraintOf<D>>();
  private readonly ties: (ConstraintOf<D>['ties'] | undefined)[] = [];

  take({ bodies, colliders, joints, constraints }: Core<D>): void {
    this.bodies.take(bodies);
    this.colliders.take(colliders);
    this.joints.take(joints);
    this.constraints.take(constraints);
    for (let handle = 0; handle < bodies.slots.length; handle++) {
      this.bodySettings[handle] = bodies.slots[handle]?.settings;
      this.colliderLists[handle] = bodies.slots[handle]?.colliderList;
    }
    for (let handle = 0; handle < colliders.slots.length; handle++) {
      this.colliderSettings[handle] = colliders.slots[handle]?.settings;
      this.parts[handle] = colliders.slots[handle]?.parts;
    }
    for (let handle = 0; handle < joints.slots.length; handle++)
      this.jointSettings[handle] = joints.slots[handle]?.settings;
    for (let handle = 0; handle < constraints.slots.length; handle++)
      this.ties[handle] = constraints.slots[handle]?.ties;
  }

  /** Holds the shapes of the colliders that come back, which alone can fail, and lets go of those of the colliders that leave. */
  exchangeShapes({ colliders: { slots }, shapes }: Core<D>): void {
    let coming: Leaf<D>[] | undefined;
    let leaving: Leaf<D>[] | undefined;
    for (let handle = 0; handle < Math.max(slots.length, this.colliders.slots.length); handle++) {
      const before = this.colliders.slots[handle] && this.parts[handle];
      const now = slots[handle]?.parts;
      if (before === now) continue;
      coming ??= [];
      leaving ??= [];
      for (const leaf of before?.leaves ?? []) coming.push(leaf);
      for (const leaf of now?.leaves ?? []) leaving.push(leaf);
    }
    if (!coming || !leaving) return;
    shapes.acquire(coming);
    shapes.release(leaving);
  }

  putBack({ bodies, colliders, joints, constraints }: Core<D>): void {
    this.bodies.putBack(bodies);
    this.colliders.putBack(colliders);
    this.joints.putBack(joints, relist);
    this.constraints.putBack(constraints, relist);
    for (let handle = 0; handle < bodies.slots.length; handle++) {
      const body = bodies.slots[handle];
      if (!body) continue;
      body.settings = this.bodySettings[handle] as typeof body.settings;
      body.colliderList = this.colliderLists[handle] as typeof body.colliderList;
    }
    for (let handle = 0; handle < colliders.slots.length; handle++) {
      const collider = colliders.slots[handle];
      if (!collider) continue;
      collider.settings = this.colliderSettings[handle] as typeof collider.settings;
      collider.parts = this.parts[handle] as typeof collider.parts;
    }
    for (let handle = 0; handle < joints.slots.length; handle++) {
      const joint = joints.slots[handle];
      if (joint) joint.settings = this.jointSettings[handle] as typeof joint.settings;
    }
    for (let handle = 0; handle < constraints.slots.length; handle++) {
      const constraint = constraints.slots[handle];
      if (constraint) constraint.ties = this.ties[handle] as typeof constraint.ties;
    }
  }
}
