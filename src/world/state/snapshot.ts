// Rollback. The kernel's state is copied as bytes, and the host's by reference.

import { DunlinError, invalid } from '../../errors/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { PendingEvent } from '../events.js';
import { asLimit } from '../limits.js';
import { copyList, HostCopy } from './host-copy.js';
import { MemoryCopy } from './memory-copy.js';
import { OwnStates } from './own-states.js';
import type { Snapshot } from './types.js';

type Kept = 'nextSerial' | 'gravity' | 'timestep' | 'maxStepsPerAdvance' | 'leftover' | 'blend' | 'controllers';

function copyFields<D extends WorldDimension>(from: Pick<Core<D>, Kept>, to: Pick<Core<D>, Kept>): void {
  to.nextSerial = from.nextSerial;
  to.gravity = from.gravity;
  to.timestep = from.timestep;
  to.maxStepsPerAdvance = from.maxStepsPerAdvance;
  to.leftover = from.leftover;
  to.blend = from.blend;
  to.controllers = from.controllers;
}

class Moment<D extends WorldDimension> implements Snapshot {
  readonly core: Core<D>;
  private isWhole = false;
  private readonly memory = new MemoryCopy();
  private readonly fields = {} as Pick<Core<D>, Kept>;
  private readonly objects = new HostCopy<D>();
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
    this.objects.take(core);
    this.isWhole = true;
  }

  putBack(): void {
    const { core } = this;
    if (!this.isWhole) throw new DunlinError('INVALID_STATE', 'the snapshot is empty, since taking it last failed');
    this.objects.exchangeShapes(core);
    this.memory.putBack(core.kernel);
    core.restoreCount++;
    copyFields(this.fields, core);
    core.kernel.setFloat(core.timingField('step'), this.lastStep);
    core.signatures.reset(this.signatures);
    copyList(this.events, core.events.pending);
    this.objects.putBack(core);
    if (this.shapesDropped !== core.shapes.dropped)
      for (const collider of core.colliders.slots) if (collider) pointAtShapes(collider);
    this.states.restore(core);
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
