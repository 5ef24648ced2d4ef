// Rollback. The kernel's state is copied as bytes. What the host keeps is replaced on every change, never edited, so a
// snapshot only notes which values were current.
import { DunlinError, invalid } from '../../errors/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Leaf } from '../colliders/leaves.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { PendingEvent } from '../events.js';
import type { JointOf } from '../joints/joint.js';
import { asLimit } from '../limits.js';
import { MemoryCopy } from './memory-copy.js';
import { copyList, RegistryCopy } from './registry-copy.js';
import { OwnStates } from './stateful.js';

/** A moment in the life of one world, to which `world.restore` goes back. */
export interface Snapshot {
  /** The size of its copy of the simulation. */
  readonly byteLength: number;
}

type Kept = 'nextSerial' | 'gravity' | 'timestep' | 'leftover' | 'blend' | 'constraints' | 'controllers';

function copyFields<D extends WorldDimension>(from: Pick<Core<D>, Kept>, to: Pick<Core<D>, Kept>): void {
  to.nextSerial = from.nextSerial;
  to.gravity = from.gravity;
  to.timestep = from.timestep;
  to.leftover = from.leftover;
  to.blend = from.blend;
  to.constraints = from.constraints;
  to.controllers = from.controllers;
}

class Moment<D extends WorldDimension> implements Snapshot {
  readonly core: Core<D>;
  private isWhole = false;
  private readonly memory = new MemoryCopy();
  private readonly fields = {} as Pick<Core<D>, Kept>;
  private readonly bodies = new RegistryCopy<BodyOf<D>>();
  private readonly colliderLists: BodyOf<D>['colliderList'][] = [];
  private readonly jointLists: BodyOf<D>['jointList'][] = [];
  private readonly colliders = new RegistryCopy<ColliderOf<D>>();
  private readonly parts: ColliderOf<D>['parts'][] = [];
  private readonly joints = new RegistryCopy<JointOf<D>>();
  private readonly events: PendingEvent[] = [];
  private readonly states = new OwnStates();
  /** s. Edits between steps look this far ahead. */
  private lastStep = 0;
  private shapesDropped = 0;
  private signatures: readonly string[] = [];

  constructor(core: Core<D>) {
    this.core = core;
  }

  get byteLength(): number {
    return this.memory.byteLength;
  }

  take(): void {
    const { core } = this;
    this.isWhole = false;
    this.states.save(core);
    try {
      this.memory.take(core.kernel);
    } catch (error) {
      throw asLimit(error, 'a snapshot');
    }
    copyFields(core, this.fields);
    this.lastStep = core.kernel.float(core.timingField('step'));
    this.shapesDropped = core.shapes.dropped;
    this.signatures = core.signatures.list();
    copyList(core.events.pending, this.events);
    this.bodies.take(core.bodies);
    this.colliders.take(core.colliders);
    this.joints.take(core.joints);
    for (let handle = 0; handle < core.bodies.slots.length; handle++) {
      const body = core.bodies.slots[handle];
      this.colliderLists[handle] = body?.colliderList as never;
      this.jointLists[handle] = body?.jointList as never;
    }
    for (let handle = 0; handle < core.colliders.slots.length; handle++)
      this.parts[handle] = core.colliders.slots[handle]?.parts as never;
    this.isWhole = true;
  }

  putBack(): void {
    const { core } = this;
    if (!this.isWhole) throw new DunlinError('INVALID_STATE', 'the snapshot is empty, since taking it last failed');
    this.exchangeShapes();
    this.memory.putBack(core.kernel);
    copyFields(this.fields, core);
    core.kernel.setFloat(core.timingField('step'), this.lastStep);
    core.signatures.reset(this.signatures);
    copyList(this.events, core.events.pending);
    this.bodies.putBack(core.bodies);
    this.colliders.putBack(core.colliders);
    this.joints.putBack(core.joints);
    for (let handle = 0; handle < core.bodies.slots.length; handle++) {
      const body = core.bodies.slots[handle];
      if (!body) continue;
      body.colliderList = this.colliderLists[handle];
      body.jointList = this.jointLists[handle];
    }
    for (let handle = 0; handle < core.colliders.slots.length; handle++) {
      const collider = core.colliders.slots[handle];
      if (!collider) continue;
      collider.parts = this.parts[handle];
      if (this.shapesDropped !== core.shapes.dropped) pointAtShapes(collider);
    }
    this.states.restore(core);
  }

  /** Holds the shapes of the colliders that come back, which alone can fail, and lets go of those of the colliders that leave. */
  private exchangeShapes(): void {
    const { slots } = this.core.colliders;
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
    this.core.shapes.acquire(coming);
    this.core.shapes.release(leaving);
  }
}

/** A shape that was dropped and given to the kernel again has a new address. */
function pointAtShapes<D extends WorldDimension>({ core, parts }: ColliderOf<D>): void {
  const { kernel, shapes } = core;
  for (let index = 0; index < parts.leaves.length; index++)
    kernel.setInteger(
      parts.addresses[index] + kernel.layouts.Collider.shape,
      shapes.addressOf(parts.leaves[index].shape),
    );
}

function momentOf<D extends WorldDimension>(core: Core<D>, snapshot: Snapshot, name: string): Moment<D> {
  if (!(snapshot instanceof Moment)) throw invalid(name, 'a result of world.snapshot()', snapshot);
  if (snapshot.core !== core) throw new DunlinError('INVALID_ARGUMENT', `${name} was taken of another world`);
  return snapshot;
}

export function takeSnapshot<D extends WorldDimension>(core: Core<D>, reused: Snapshot | undefined): Snapshot {
  const moment = reused === undefined ? new Moment(core) : momentOf(core, reused, 'the reused snapshot');
  moment.take();
  return moment;
}

export function restoreSnapshot<D extends WorldDimension>(core: Core<D>, snapshot: Snapshot): void {
  momentOf(core, snapshot, 'the snapshot').putBack();
}
