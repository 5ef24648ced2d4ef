import type { PoseOf } from '../../geometry/base/space.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import { visitMoved } from '../../world/bulk.js';
import type { WorldDimension } from '../../world/dimension.js';
import { isSameData } from '../access/data.js';
import type { AnyComponent } from '../definitions.js';
import type { Query } from '../queries/query.js';
import { changed, Entity, type Filter, has } from '../queries/terms.js';
import { withRoomFor } from '../storage/bits.js';
import type { Store } from '../storage/store.js';
import type { Link, Shared } from './link.js';
import type { VelocityOf } from './types.js';

const vector = new Vec3();
const turn = new Quat();

/**
 * The serial of the link for which the plug-in writes to each transform, velocity, vector and quaternion. If it held
 * the links themselves, V8's collector would move them in the order of this table, and scatter them through memory.
 */
const claims = new WeakMap<object, number>();

/** Whether `value` has the form of `model` and can be written to, with no other link doing so. If so, it is claimed. */
function claim(value: unknown, model: unknown, { serial }: { serial: number }): boolean {
  if (typeof model !== 'object') return typeof value === typeof model;
  if (typeof value !== 'object' || value === null) return false;
  const claimant = claims.get(value);
  if (claimant) return claimant === serial;
  if (Object.getPrototypeOf(value) !== Object.getPrototypeOf(model) || Object.isFrozen(value)) return false;
  claims.set(value, serial);
  return true;
}

/** Carries `Transform` and `Velocity` between entities and their bodies. */
export class Motion<D extends WorldDimension> {
  private readonly shared: Shared<D>;
  private readonly transforms: Store;
  private readonly velocities: Store;
  private readonly editedTransforms: Query<[typeof Entity, Filter, Filter]>;
  private readonly editedVelocities: Query<[typeof Entity, Filter, Filter]>;
  /** The bodies whose poses have been gathered, and those poses. */
  private readonly handles: number[] = [];
  private poses: Float64Array = new Float64Array(8);
  private count = 0;
  private readonly pose: D['isometry'];
  private readonly velocity: VelocityOf<D>;

  constructor(shared: Shared<D>) {
    const { ecs, definitions } = shared;
    const { Transform, Velocity, BodyHandle } = definitions;
    this.shared = shared;
    this.transforms = ecs.storage.storeOf(Transform);
    this.velocities = ecs.storage.storeOf(Velocity);
    this.editedTransforms = ecs.query(Entity, changed(Transform), has(BodyHandle));
    this.editedVelocities = ecs.query(Entity, changed(Velocity), has(BodyHandle));
    this.pose = definitions.readTransform();
    this.velocity = definitions.readVelocity();
  }

  /** Gives bodies what users have written. */
  push(): void {
    const { ecs, links, definitions } = this.shared;
    for (const entity of ecs.removed(definitions.Transform)) this.forget(links.get(entity), 'transform');
    for (const entity of ecs.removed(definitions.Velocity)) this.forget(links.get(entity), 'velocity');
    this.editedTransforms.each(this.pushTransform);
    this.editedVelocities.each(this.pushVelocity);
  }

  /** Gives entities what the last step did. */
  pullMoved(): void {
    const { core } = this.shared.world;
    this.poses = withRoomFor(core.bodies.size * core.space.poseSize, this.poses);
    visitMoved(core, this.gather);
    this.scatter();
  }

  pull(body: BodyOf<D>): void {
    if (body.isRemoved()) return;
    this.gather(body.handle, body.readPosition(vector), body.readRotation(turn));
    this.scatter();
  }

  /** Finds the components of a new link. */
  adopt(link: Link<D>): void {
    if (this.transforms.present.has(link.slot)) this.adoptTransform(link);
    if (this.velocities.present.has(link.slot)) this.adoptVelocity(link);
  }

  private forget(link: Link<D> | undefined, key: 'transform' | 'velocity'): void {
    if (link) link[key] = null;
  }

  /** Users may have put in an array, a frozen constant or another entity's vector. Then the entity gets a copy. */
  private adoptTransform(link: Link<D>): PoseOf<D> {
    const { pose: model, transforms } = this;
    const given = transforms.read(link.slot) as PoseOf<D>;
    const isOwn =
      claim(given, model, link) &&
      claim(given.position, model.position, link) &&
      claim(given.rotation, model.rotation, link);
    if (!isOwn) transforms.write(link.slot, this.shared.definitions.readTransform(given));
    link.transform = transforms.read(link.slot) as D['isometry'];
    return link.transform as PoseOf<D>;
  }

  private adoptVelocity(link: Link<D>): VelocityOf<D> {
    const { velocity: model, velocities } = this;
    const given = velocities.read(link.slot) as VelocityOf<D>;
    const isOwn =
      claim(given, model, link) && claim(given.linear, model.linear, link) && claim(given.angular, model.angular, link);
    if (!isOwn) velocities.write(link.slot, this.shared.definitions.readVelocity(given));
    link.velocity = velocities.read(link.slot) as VelocityOf<D>;
    return link.velocity;
  }

  private readonly pushTransform = (entity: Entity): void => {
    const { shared, pose } = this;
    const link = shared.linkOf(entity);
    if (!link) return;
    const { body } = link;
    try {
      const transform = this.adoptTransform(link);
      body.pose(pose);
      const isThere = isSameData(pose.position, transform.position) && isSameData(pose.rotation, transform.rotation);
      if (isThere && link.arrival <= shared.steps) return;
      if (body.type() === 'kinematic' && body.enabled()) {
        body.moveTo(transform);
        link.arrival = shared.steps + 1;
      } else body.setPose(transform);
    } catch (error) {
      link.transform = body.pose();
      this.refuse(link, shared.definitions.Transform, link.transform, error);
    }
  };

  private readonly pushVelocity = (entity: Entity): void => {
    const link = this.shared.linkOf(entity);
    if (!link) return;
    const { body } = link;
    try {
      const { linear, angular } = this.adoptVelocity(link);
      const actual = this.readVelocity(body, this.velocity);
      if (!isSameData(actual.linear, linear)) body.setLinearVelocity(linear);
      if (!isSameData(actual.angular, angular)) body.setAngularVelocity(angular);
    } catch (error) {
      link.velocity = { linear: body.linearVelocity(), angular: body.angularVelocity() };
      this.refuse(link, this.shared.definitions.Velocity, link.velocity, error);
    }
  };

  /** Puts what the body has in place of a value that it would not take. */
  private refuse(link: Link<D>, component: AnyComponent, actual: object, error: unknown): void {
    this.shared.ecs.storage.storeOf(component).insert(link.slot, actual);
    this.shared.fail(link.entity, component, error);
  }

  private readonly gather = (handle: number, position: Vec3, rotation: Quat): void => {
    const { space } = this.shared.definitions.dimension;
    const index = this.count++;
    this.handles[index] = handle;
    space.writePose(position, rotation, this.poses, index * space.poseSize);
  };

  /**
   * Writes and marks the components that differ from their bodies. The step has pushed them all out of the cache, and
   * only in a short loop of its own can the processor fetch those of several entities at once.
   */
  private scatter(): void {
    const { handles, poses, count, transforms } = this;
    const { world, linksOfBodies, steps, definitions } = this.shared;
    const { takePose, space } = definitions.dimension;
    const { poseSize } = space;
    const bodies = world.core.bodies.slots;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const link = linksOfBodies[handles[index]];
      // A body that was removed through its handle may have left its place to another.
      if (link === undefined || link.body !== bodies[handles[index]]) continue;
      const { transform, velocity } = link;
      if (transform !== null && link.arrival <= steps && takePose(poses, index * poseSize, transform)) {
        transforms.mark(link.slot);
      }
      if (velocity !== null) this.pullVelocity(link, velocity);
    }
  }

  private pullVelocity({ body, slot }: Link<D>, velocity: VelocityOf<D>): void {
    const actual = this.readVelocity(body, this.velocity);
    if (isSameData(actual.linear, velocity.linear) && isSameData(actual.angular, velocity.angular)) return;
    this.readVelocity(body, velocity);
    this.velocities.mark(slot);
  }

  private readVelocity(body: BodyOf<D>, out: VelocityOf<D>): VelocityOf<D> {
    body.linearVelocity(out.linear);
    out.angular = body.angularVelocity(out.angular);
    return out;
  }
}
