import type { BodyOf } from '../../world/bodies/body.js';
import type { BodyOptionsOf } from '../../world/bodies/options.js';
import { DEFAULT_BODY } from '../../world/bodies/settings.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { Query } from '../queries/query.js';
import { changed, Entity, type Filter, or } from '../queries/terms.js';
import { place } from '../storage/store.js';
import { editColliderList, optionsOf } from './colliders.js';
import { owners } from './definitions.js';
import { Link, type Shared } from './link.js';
import type { Motion } from './motion.js';
import { changedKeys, setOptions } from './options.js';
import type { BodyDataOf } from './types.js';

/** The body of an entity that has only a `Collider`. */
const STATIC = { type: 'static' } as const;

/** Makes, edits and removes bodies as `RigidBody` components come, change and go. */
export class Bodies<D extends WorldDimension> {
  /** Those that an edit may have moved or stopped, whether or not they are awake. */
  private readonly disturbed: BodyOf<D>[] = [];
  private readonly shared: Shared<D>;
  private readonly motion: Motion<D>;
  private readonly edited: Query<[typeof Entity, Filter]>;
  /** Entities whose body could not be made, perhaps for a fault in their `Transform` or `Velocity`. */
  private readonly refused = new Set<Entity>();

  constructor(shared: Shared<D>, motion: Motion<D>) {
    const { RigidBody, Collider, BodyHandle } = shared.definitions;
    this.shared = shared;
    this.motion = motion;
    this.edited = shared.ecs.query(Entity, or(changed(RigidBody), changed(Collider), changed(BodyHandle)));
  }

  push(): void {
    const { ecs, definitions } = this.shared;
    const lostBodies = ecs.removed(definitions.RigidBody);
    for (const entity of lostBodies) this.destroy(entity);
    for (const entity of ecs.removed(definitions.Collider)) this.reconcile(entity);
    for (const entity of lostBodies) this.reconcile(entity);
    for (const entity of ecs.removed(definitions.BodyHandle)) {
      // The handle is the plug-in's, and stays for as long as the body does.
      const link = this.shared.linkOf(entity);
      if (link && ecs.isAlive(entity)) ecs.insert(entity, definitions.BodyHandle(link.body));
    }
    this.edited.each(this.reconcile);
    if (this.refused.size > 0) this.retry();
  }

  /** It must follow the motion's `push`, or it would undo edits of `Transform` and `Velocity`. */
  pull(): void {
    while (this.disturbed.length > 0) this.motion.pull(this.disturbed.pop() as BodyOf<D>);
  }

  private retry(): void {
    const { ecs, definitions } = this.shared;
    const mended = ecs.query(or(changed(definitions.Transform), changed(definitions.Velocity)));
    for (const entity of [...this.refused]) if (mended.get(entity)) this.reconcile(entity);
  }

  private readonly reconcile = (entity: Entity): void => {
    const { shared } = this;
    const wanted = this.wantedBy(entity);
    const link = shared.linkOf(entity);
    this.refused.delete(entity);
    if (!wanted || !link) this.destroy(entity);
    if (!wanted) return;
    try {
      const data = shared.definitions.readBody(wanted);
      if (link) this.edit(link, data);
      else this.create(entity, data);
    } catch (error) {
      if (!link) this.refused.add(entity);
      shared.fail(entity, shared.definitions.RigidBody, error);
    }
  };

  private wantedBy(entity: Entity): BodyOptionsOf<D> | undefined {
    const { ecs, definitions } = this.shared;
    if (!ecs.isAlive(entity)) return undefined;
    if (ecs.has(entity, definitions.RigidBody)) return ecs.getRef(entity, definitions.RigidBody).read();
    if (!ecs.has(entity, definitions.Collider)) return undefined;
    return (ecs.getRef(entity, definitions.Collider).read()?.body ?? entity) === entity ? STATIC : undefined;
  }

  private create(entity: Entity, { colliders = [], ...options }: BodyDataOf<D>): void {
    const { ecs, world, links, linksOfBodies, definitions } = this.shared;
    const { Transform, Velocity, BodyHandle } = definitions;
    const pose = ecs.has(entity, Transform) ? ecs.getRef(entity, Transform).read() : undefined;
    const velocity = ecs.has(entity, Velocity) ? ecs.getRef(entity, Velocity).read() : undefined;
    const mayMove = options.type !== 'static';
    const body = world.addBody({
      ...options,
      colliders,
      position: options.position ?? pose?.position,
      rotation: options.rotation ?? pose?.rotation,
      linearVelocity: mayMove ? (options.linearVelocity ?? velocity?.linear) : undefined,
      angularVelocity: mayMove ? (options.angularVelocity ?? velocity?.angular) : undefined,
    });
    const link = new Link(entity, body, options);
    link.colliders = body.colliders().map((collider, index) => ({ collider, applied: optionsOf<D>(colliders[index]) }));
    links.set(entity, link);
    place(linksOfBodies, body.handle, link);
    owners.set(body, entity);
    ecs.insert(entity, BodyHandle(body));
    if (!pose) ecs.insert(entity, Transform());
    this.motion.adopt(link);
    this.motion.pull(body);
  }

  private edit(link: Link<D>, { colliders = [], ...options }: BodyDataOf<D>): void {
    const { body, applied } = link;
    // The type comes first, since it decides whether the body may have a velocity.
    const keys = changedKeys(applied, options).sort((a, b): number => Number(b === 'type') - Number(a === 'type'));
    this.disturbed.push(body);
    setOptions(body, keys, applied, options, DEFAULT_BODY);
    editColliderList(body, link.colliders, colliders.map(optionsOf<D>));
  }

  private destroy(entity: Entity): void {
    const { ecs, links, linksOfBodies, definitions } = this.shared;
    const link = links.get(entity);
    if (!link) return;
    const { body } = link;
    for (const detach of link.dependents ?? []) detach();
    if (!body.isRemoved()) body.remove();
    links.delete(entity);
    if (linksOfBodies[body.handle] === link) linksOfBodies[body.handle] = undefined;
    if (ecs.isAlive(entity)) ecs.remove(entity, definitions.BodyHandle);
  }
}
