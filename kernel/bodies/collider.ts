import { compose, rotate } from '#math/rotation';
import { Transform } from '#math/transform';
import { Bounds } from '../math/bounds';
import { add, splat, sub } from '../math/lanes';
import { roundingOf } from '../math/position';
import { withW } from '../math/vector';
import { Shape } from '../shapes/shape';
import { Body } from './body';

/** How the frictions, or the restitutions, of two colliders mix. The greater of their two rules decides. */
export enum Combine {
  Unset,
  Multiply,
  Max,
  Min,
  Average,
}

/**
 * A shape on a body. The kernel knows no compounds: the host makes one of these for each part, all with one handle.
 * As a transform, it leads from the shape's space to the world's axes around the body's centre of mass.
 */
@unmanaged
export class Collider extends Transform {
  private boundsLower!: v128;
  private boundsUpper!: v128;
  body!: Body;
  shape!: Shape;
  serial!: u32;
  /** Its place in a tree of the broad phase, or 0. */
  slot!: usize;
  memberships!: u32;
  filters!: u32;
  next!: Collider | null;
  isSensor!: bool;
  /** It is in the world's list of moved colliders. */
  hasMoved!: bool;
  isOneWay!: bool;
  /** The host has a say in each of its pairs. */
  isHooked!: bool;

  localPosition!: v128;
  localRotation!: v128;
  friction!: f32;
  restitution!: f32;
  /** From the body's centre of mass to the farthest point of the shape's core. Turning moves no surface faster. */
  reach!: f32;
  frictionCombine!: u8;
  restitutionCombine!: u8;
  /** Others have the same handle. */
  isPart!: bool;
  isConveyor!: bool;
  handle!: i32;
  previous!: Collider | null;

  /** Both in the shape's space. */
  oneWay!: v128;
  surfaceVelocity!: v128;

  @inline get key(): u64 {
    return this.serial;
  }

  /** The padded bounds that the broad phase has of it. */
  @inline get bounds(): Bounds {
    return changetype<Bounds>(changetype<usize>(this) + offsetof<Collider>('boundsLower'));
  }

  /** Works out its transform for a rotation of its body. */
  @inline place(bodyRotation: v128, out: Transform): void {
    out.setRotation(compose(bodyRotation, this.localRotation));
    out.origin = withW(rotate(bodyRotation, sub(this.localPosition, this.body.localCenter)), 0);
  }

  /** Its bounds in the world as it stands now, with `margin` on all sides. */
  @inline measure(margin: f32, out: Bounds): void {
    const body = this.body;
    const position = body.position.rounded();
    const extent = add(this.shape.extentUnder(this), add(roundingOf(position), splat(margin)));
    out.set(add(position, add(body.centerOffset, this.apply(this.shape.center))), extent);
  }
}

/** @inline */
export function combine(a: f32, ruleA: u8, b: f32, ruleB: u8): f32 {
  const rule = <i32>max(ruleA, ruleB);
  if (rule === Combine.Unset || rule === Combine.Average) return 0.5 * (a + b);
  if (rule === Combine.Multiply) return a * b;
  return rule === Combine.Max ? max(a, b) : min(a, b);
}
