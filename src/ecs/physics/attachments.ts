import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { AnyComponent, ComponentValue } from '../definitions.js';
import type { Query } from '../queries/query.js';
import { changed, Entity, type Filter } from '../queries/terms.js';
import { owners } from './definitions.js';
import type { Link, Shared } from './link.js';

interface Removable {
  isRemoved(): boolean;
  remove(): void;
}

/** A kind of thing that a component puts on bodies: a collider, a joint or a character. */
export interface AttachmentKind<D extends WorldDimension, Data, Thing> {
  readonly component: AnyComponent<Data>;
  readonly handle: AnyComponent<Thing> & ((thing: Thing) => ComponentValue);
  /** Whether a body can have only one, so that the old must go before the new is made. */
  readonly isExclusive?: boolean;
  /** Checks the component's value, and returns a copy. */
  read(data: Data): Data;
  /** The entities whose bodies it needs. */
  hostsOf(data: Data, entity: Entity): Entity[];
  create(data: Data, bodies: BodyOf<D>[]): Thing;
  /** Updates `thing` and `applied`, or returns false if only a new thing will do. */
  edit(thing: Thing, applied: Data, wanted: Data): boolean;
}

interface Attachment<D extends WorldDimension, Data, Thing> {
  readonly thing: Thing;
  readonly applied: Data;
  readonly hosts: readonly Link<D>[];
  readonly detach: () => void;
}

/** A thing exists whenever the bodies that its component names do. If one is despawned, the component is removed. */
export class Attachments<D extends WorldDimension, Data, Thing extends Removable> {
  private readonly shared: Shared<D>;
  private readonly kind: AttachmentKind<D, Data, Thing>;
  private readonly edited: Query<[typeof Entity, Filter]>;
  private readonly attached = new Map<Entity, Attachment<D, Data, Thing>>();
  /** Entities whose component has changed, or names one that has no body yet. */
  private readonly waiting = new Set<Entity>();
  /** Entities whose thing could not be made, with those whose bodies it needs. The fault may lie in one of them. */
  private readonly refused = new Map<Entity, Entity[]>();

  constructor(shared: Shared<D>, kind: AttachmentKind<D, Data, Thing>) {
    this.shared = shared;
    this.kind = kind;
    this.edited = shared.ecs.query(Entity, changed(kind.component));
  }

  /** It must follow the bodies' `push`. */
  push(): void {
    const { shared, kind, waiting } = this;
    for (const entity of shared.ecs.removed(kind.component)) {
      this.destroy(entity);
      this.refused.delete(entity);
    }
    this.edited.each(this.wait);
    if (this.refused.size > 0) this.retry();
    if (waiting.size === 0) return;
    for (const entity of waiting) {
      try {
        if (this.reconcile(entity)) waiting.delete(entity);
      } catch (error) {
        waiting.delete(entity);
        shared.fail(entity, kind.component, error);
      }
    }
  }

  private readonly wait = (entity: Entity): void => {
    this.waiting.add(entity);
    this.refused.delete(entity);
  };

  private retry(): void {
    const { ecs, definitions } = this.shared;
    const mended = ecs.query(changed(definitions.RigidBody));
    for (const [entity, hosts] of this.refused) {
      if (hosts.some((host: Entity): unknown => !ecs.isAlive(host) || mended.get(host))) this.wait(entity);
    }
  }

  /** Returns false if the entity has to go on waiting. */
  private reconcile(entity: Entity): boolean {
    const { shared, kind } = this;
    const { ecs } = shared;
    if (!ecs.isAlive(entity) || !ecs.has(entity, kind.component)) return true;
    const wanted = kind.read(ecs.getRef(entity, kind.component).read());
    const entities = kind.hostsOf(wanted, entity);
    const hosts = entities.map((host: Entity): Link<D> | undefined => shared.linkOf(host));
    if (hosts.every((host): host is Link<D> => host !== undefined)) {
      const old = this.attached.get(entity);
      const isInPlace = old?.hosts.every((host, index): boolean => host === hosts[index]) && !old.thing.isRemoved();
      if (!(old && isInPlace && kind.edit(old.thing, old.applied, wanted))) this.create(entity, wanted, hosts);
      return true;
    }
    this.destroy(entity);
    if (entities.every((host: Entity): boolean => ecs.isAlive(host))) return false;
    ecs.remove(entity, kind.component);
    return true;
  }

  /** Where it can, the old thing stays until the new one has been made. */
  private create(entity: Entity, applied: Data, hosts: readonly Link<D>[]): void {
    const { kind } = this;
    const bodies = hosts.map(({ body }: Link<D>): BodyOf<D> => body);
    if (kind.isExclusive) this.destroy(entity);
    this.refused.set(entity, kind.hostsOf(applied, entity));
    const thing = kind.create(applied, bodies);
    this.refused.delete(entity);
    this.destroy(entity);
    const detach = (): void => {
      this.destroy(entity);
      this.wait(entity);
    };
    for (const host of hosts) {
      host.dependents ??= new Set();
      host.dependents.add(detach);
    }
    this.attached.set(entity, { thing, applied, hosts, detach });
    owners.set(thing, entity);
    this.shared.ecs.insert(entity, kind.handle(thing));
  }

  private destroy(entity: Entity): void {
    const { ecs } = this.shared;
    const attachment = this.attached.get(entity);
    if (!attachment) return;
    this.attached.delete(entity);
    for (const host of attachment.hosts) host.dependents?.delete(attachment.detach);
    if (!attachment.thing.isRemoved()) attachment.thing.remove();
    if (ecs.isAlive(entity)) ecs.remove(entity, this.kind.handle);
  }
}
