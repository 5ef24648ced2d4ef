import { invalid } from '../../errors/index.js';
import { checkFinite, checkPositive, checkRange } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import { typed, type WorldDimension } from '../../world/dimension.js';
import { readDirection, readPoint, type WorldSpace } from '../../world/space.js';
import type { Character } from '../character.js';

/** Where an obstacle is, as the character sees it. For `'aside'`, `direction` is level and points to it. */
export type SpatialRelation<D extends WorldDimension> =
  { readonly kind: 'above' | 'below' | 'invalid' } | { readonly kind: 'aside'; readonly direction: D['vector'] };

/** A collider on the radar. Its answers are for the present poses. */
export class Blip<D extends WorldDimension = WorldDimension> {
  readonly collider: ColliderOf<D>;
  /** @internal */
  private readonly character: Character<D>;
  /** @internal */
  private readonly space: WorldSpace<D>;

  /** @internal */
  constructor(character: Character<D>, collider: ColliderOf<D>) {
    this.character = character;
    this.collider = collider;
    this.space = collider.core.space;
  }

  get body(): BodyOf<D> {
    return this.collider.body;
  }

  /** Whether the character would collide with it. A sensor, such as a ladder, is on the radar all the same. */
  isInteractable(): boolean {
    const { collider } = this;
    const theirs = collider.layers();
    const meets = (own: ColliderOf<D>): boolean => {
      const { memberships, filters } = own.layers();
      const isInLayers = (memberships & theirs.filters) !== 0 && (filters & theirs.memberships) !== 0;
      return isInLayers && !own.sensor() && own.admits(collider) && collider.admits(own);
    };
    return !collider.sensor() && this.character.body.colliders().some(meets);
  }

  /** The point of its surface that is nearest to the character's origin, or to `from`, and whether that is inside it. */
  closestPoint(from: D['vectorLike'] = this.character.body.position()): { point: D['vector']; isInside: boolean } {
    return typed<D>(this.collider.shape()).projectPoint(this.collider.worldPose(), from, { solid: false });
  }

  /** The same, from the character's origin plus `offset`. */
  closestPointFromOffset(offset: D['vectorLike']): { point: D['vector']; isInside: boolean } {
    return this.closestPoint(this.space.vector(readPoint(this.space, offset, 'offset', new Vec3()).add(this.origin())));
  }

  /** At unit length, or zero if the character's origin is on the surface. */
  directionToClosestPoint(): D['vector'] {
    return this.space.vector(this.direction());
  }

  /** Of the surface at the closest point, on the character's side. Zero if the character's origin is on the surface. */
  normalAtClosestPoint(): D['vector'] {
    const { collider, space } = this;
    const direction = this.direction();
    if (direction.lengthSquared() === 0) return space.vector(direction);
    const hit = typed<D>(collider.shape()).castRay(
      collider.worldPose(),
      space.vector(this.origin()),
      space.vector(direction),
      { solid: false },
    );
    // A ray at an edge may just miss.
    const normal = hit ? space.readVector(hit.normal, 'normal', new Vec3()) : direction;
    return space.vector(normal.dot(direction) > 0 ? normal.negate() : normal);
  }

  /** 1 for an upright wall that spans all the `offsets`, in m along up, and 0 for a floor or from inside. */
  flatWallScore(offsets: readonly number[]): number {
    if (!Array.isArray(offsets) || offsets.length === 0 || offsets.includes(0))
      throw invalid('offsets', 'an array of numbers other than zero', offsets);
    for (const offset of offsets) checkFinite(offset, 'an offset');
    if (this.closestPoint().isInside) return 0;
    const [origin, up] = [this.origin(), this.up()];
    const closest = this.nearest(origin);
    let drift = 0;
    for (const offset of offsets)
      drift +=
        this.nearest(origin.addScaled(up, offset)).distanceSquared(closest.addScaled(up, offset)) / (offset * offset);
    return Math.max(1 - drift / offsets.length, 0);
  }

  /** How far it goes on along `direction` from the closest point, up to `distance`. Less shows its end, as at the top of a ladder. */
  probeExtentFromClosestPoint(direction: D['vectorLike'], distance: number): number {
    const along = readDirection(this.space, direction, 'direction', new Vec3());
    const closest = this.nearest(this.origin());
    return this.nearest(closest.addScaled(along, checkPositive(distance, 'distance')), true)
      .sub(closest)
      .dot(along);
  }

  /** It is above or below if the direction to it has more than `threshold` along up. */
  spatialRelation(threshold: number = 0.5): SpatialRelation<D> {
    checkRange(threshold, 'threshold', 0, 1);
    const [direction, up] = [this.direction(), this.up()];
    const rise = direction.dot(up);
    if (Math.abs(rise) > threshold) return { kind: rise > 0 ? 'above' : 'below' };
    const level = direction.addScaled(up, -rise).tryNormalize();
    return level ? { kind: 'aside', direction: this.space.vector(level) } : { kind: 'invalid' };
  }

  /** @internal */
  private origin(): Vec3 {
    return this.character.body.readPosition(new Vec3());
  }

  /** @internal */
  private up(): Vec3 {
    return this.space.readVector(this.character.upDirection(), 'up', new Vec3());
  }

  /** @internal */
  private nearest(from: Vec3, solid: boolean = false): Vec3 {
    const { point } = typed<D>(this.collider.shape()).projectPoint(this.collider.worldPose(), this.space.vector(from), {
      solid,
    });
    return this.space.readVector(point, 'point', new Vec3());
  }

  /** @internal */
  private direction(): Vec3 {
    const origin = this.origin();
    return this.nearest(origin).sub(origin).normalizeOrZero();
  }
}
