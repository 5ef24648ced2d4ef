// The geometry behind `moveAndSlide`.
import type { PoseOf } from '../geometry/base/space.js';
import { Vec3 } from '../math/index.js';
import type { ColliderOf } from '../world/colliders/collider.js';
import type { WorldDimension } from '../world/dimension.js';
import type { ColliderHitOf, QueryFilterOf } from '../world/queries/types.js';
import type { Placement } from '../world/space.js';
import type { WorldOf } from '../world/world.js';
import { holdsAlong } from './sensing/one-way.js';

/** Overlaps are undone one at a time, so a corner takes several rounds. */
const PUSH_OUT_ROUNDS = 8;
/** The sine of the angle within which a motion counts as along a surface. */
const GRAZING = 1e-6;

/** The velocity nearest to `wanted` that goes into none of the planes. It lies along one of them, along two, or is zero. */
export function slideAlong(wanted: Vec3, planes: readonly Vec3[]): Vec3 {
  const slack = -GRAZING * wanted.length();
  let best = new Vec3();
  const consider = (velocity: Vec3): void => {
    const isFree = planes.every((normal: Vec3): boolean => velocity.dot(normal) >= slack);
    if (isFree && velocity.distanceSquared(wanted) < best.distanceSquared(wanted)) best = velocity;
  };
  consider(wanted.clone());
  for (const [index, normal] of planes.entries()) {
    consider(wanted.rejectFrom(normal));
    for (const other of planes.slice(0, index)) {
      const crease = normal.cross(other);
      if (crease.length() > GRAZING) consider(wanted.projectOnto(crease));
    }
  }
  return best;
}

/** A shape on its way through a world. */
export class Mover<D extends WorldDimension> {
  readonly position: Vec3;
  private readonly world: WorldOf<D>;
  private readonly shape: D['shape'];
  private readonly placement: Placement;
  private readonly skin: number;
  private readonly filter: QueryFilterOf<D>;

  constructor(world: WorldOf<D>, shape: D['shape'], placement: Placement, skin: number, filter: QueryFilterOf<D>) {
    this.world = world;
    this.shape = shape;
    this.position = placement.position.clone();
    this.placement = placement;
    this.skin = skin;
    this.filter = { ...filter, sensors: filter.sensors ?? false };
  }

  /** Leaves whatever it overlaps by the shortest way. One-way colliders let it stay. */
  pushOut(): void {
    const { world, shape, position } = this;
    const { space, dispatcher } = world.core;
    for (let round = 0; round < PUSH_OUT_ROUNDS; round++) {
      const solid = world
        .overlapShape(shape, this.pose(), this.filter)
        .filter((collider): boolean => !collider.settings.oneWay);
      if (solid.length === 0) return;
      for (const collider of solid) {
        const contact = space.pairQueries.contact(
          dispatcher,
          collider.worldPose(),
          collider.shape(),
          this.pose(),
          shape,
          0,
        );
        if (contact)
          position.addScaled(
            space.readVector(contact.normal1, 'normal', new Vec3()),
            this.skin - contact.dist,
            position,
          );
      }
    }
  }

  /** Moves along a unit direction, by `distance` or as far as the hit that it returns. */
  advance(direction: Vec3, distance: number): ColliderHitOf<D> | null {
    const hit = this.cast(direction, distance);
    this.position.addScaled(direction, hit?.distance ?? distance, this.position);
    return hit;
  }

  private pose(): PoseOf<D> {
    return this.world.core.space.isometry(this.position, this.placement.rotation);
  }

  private cast(direction: Vec3, maxDistance: number): ColliderHitOf<D> | null {
    const { world, shape, filter } = this;
    const { space, dispatcher } = world.core;
    const pose = this.pose();
    const passed: ColliderOf<D>[] = [];
    const predicate = (collider: ColliderOf<D>): boolean =>
      !passed.includes(collider) && (filter.predicate?.(collider) ?? true);
    const options = { ...filter, predicate, maxDistance, targetDistance: this.skin, stopAtPenetration: false };
    for (;;) {
      const hit = world.castShape(shape, pose, space.vector(direction), options);
      if (!hit?.collider.settings.oneWay) return hit;
      const { collider } = hit;
      const isWithin = space.pairQueries.intersects(dispatcher, collider.worldPose(), collider.shape(), pose, shape);
      if (!isWithin && holdsAlong(collider, space.readVector(hit.normal, 'normal', new Vec3()))) return hit;
      passed.push(collider);
    }
  }
}
