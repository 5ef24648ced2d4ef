import { DunlinError } from '../errors/index.js';
import { checkChoice, checkFunction } from '../input/checks.js';
import type { Core } from './core.js';
import type { WorldDimension } from './dimension.js';
import type { WorldEventsOf } from './event-types.js';
import type { JointOf } from './joints/joint.js';

type EventName = keyof WorldEventsOf<WorldDimension>;
const NAMES: readonly EventName[] = ['collisionStart', 'collisionEnd', 'jointBreak', 'bodyFault'];

interface Subscription {
  readonly listener: (event: never) => void;
  isActive: boolean;
}

export interface PendingEvent {
  readonly name: EventName;
  readonly event: unknown;
}

/** Holds events from when the kernel raises them until the end of the step, when listeners may change anything. */
export class EventQueue<D extends WorldDimension> {
  readonly pending: PendingEvent[] = [];
  private readonly core: Core<D>;
  private readonly raised: number;
  private readonly subscriptions: Record<EventName, readonly Subscription[]> = {
    collisionStart: [],
    collisionEnd: [],
    jointBreak: [],
    bodyFault: [],
  };

  constructor(core: Core<D>) {
    this.core = core;
    this.raised = core.kernel.ports.events;
  }

  subscribe(name: EventName, listener: (event: never) => void): () => void {
    checkChoice(name, 'the event', NAMES);
    const subscription: Subscription = { listener: checkFunction(listener, 'listener'), isActive: true };
    this.setSubscriptions(name, [...this.subscriptions[name], subscription]);
    return (): void => {
      subscription.isActive = false;
      this.setSubscriptions(
        name,
        this.subscriptions[name].filter((other: Subscription): boolean => other.isActive),
      );
    };
  }

  private setSubscriptions(name: EventName, subscriptions: readonly Subscription[]): void {
    const { core } = this;
    this.subscriptions[name] = subscriptions;
    const isWanted = this.subscriptions.collisionStart.length + this.subscriptions.collisionEnd.length > 0;
    if (core.activity !== 'disposed') core.kernel.setFlag(core.timingField('reportsCollisions'), isWanted);
  }

  /** Takes over the kernel's events. It must follow each call that can raise one, before any handle is used again. */
  collect(): void {
    const { kernel } = this.core;
    const count = kernel.lengthOf(this.raised);
    if (count === 0) return;
    const layout = kernel.layouts.WorldEvent;
    const broken: JointOf<D>[] = [];
    for (let index = 0; index < count; index++) {
      const address = kernel.entryOf(this.raised, index, layout.size);
      this.add(
        kernel.integer(address + layout.kind),
        kernel.integer(address + layout.first),
        kernel.integer(address + layout.second),
        broken,
      );
    }
    kernel.setInteger(this.raised + kernel.layouts.Buffer.length, 0);
    for (const joint of broken) joint.remove();
  }

  private add(kind: number, first: number, second: number, broken: JointOf<D>[]): void {
    const { core } = this;
    const kinds = core.kernel.enums.EventKind;
    if (kind === kinds.BodyFault) this.pending.push({ name: 'bodyFault', event: { body: core.bodies.get(first) } });
    else if (kind === kinds.JointBreak) {
      const joint = core.joints.get(first);
      const { body1, body2 } = joint;
      this.pending.push({
        name: 'jointBreak',
        event: { joint, body1, body2, force: joint.force(), torque: joint.torque() },
      });
      broken.push(joint);
    } else {
      // To the kernel, a collider with a new shape is a new collider.
      const isInOrder = core.colliders.get(first).serial < core.colliders.get(second).serial;
      const collider1 = core.colliders.get(isInOrder ? first : second);
      const collider2 = core.colliders.get(isInOrder ? second : first);
      const name = kind === kinds.CollisionStart ? 'collisionStart' : 'collisionEnd';
      this.pending.push({ name, event: { collider1, collider2, body1: collider1.body, body2: collider2.body } });
    }
  }

  /** What listeners cause, such as the end of a collision with something that they remove, is delivered too. */
  deliver(): void {
    if (this.pending.length === 0) return;
    for (let index = 0; index < this.pending.length; index++) {
      const { name, event } = this.pending[index];
      const subscriptions = this.subscriptions[name];
      if (name === 'bodyFault' && subscriptions.length === 0) {
        const message =
          "a body's motion stopped being finite, and it was halted; listen for 'bodyFault' to learn which";
        this.core.fail(new DunlinError('INVALID_STATE', message));
      }
      for (const subscription of subscriptions) {
        try {
          if (subscription.isActive) subscription.listener(event as never);
        } catch (error) {
          this.core.fail(error);
        }
      }
    }
    this.pending.length = 0;
  }
}
