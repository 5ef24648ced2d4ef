import { Dynamics } from '#bodies/dynamics';
import { DIMENSION } from '#math/dimension';
import { compose, rotate } from '#math/rotation';
import { SPIN_WORDS } from '#math/wide';
import { add, bits, keep, laneMask, sub, zero } from '../math/lanes';
import { Position } from '../math/position';
import { cross, withW } from '../math/vector';
import { Collider } from './collider';
import { Link } from './link';

export enum BodyType {
  Dynamic,
  Kinematic,
  Static,
}

/** Where a kinematic body is in being moved to a pose. */
export enum Journey {
  None,
  /** The next step covers the shift and the turn that the body's two accelerations hold. */
  Planned,
  Arrived,
}

/** The dominance of whatever no contact can move. */
export const IMMOVABLE: f32 = 1e9;

/** The index of a record that is in no list. */
export const UNLISTED: i32 = -1;

/** @inline */
function freedomOf(locked: u8): v128 {
  return keep(laneMask(~(<i32>locked)), f32x4(1, 1, 1, 0));
}

@unmanaged
export class Body extends Dynamics {
  // Each group fills a cache line, and holds what one stage reads together.
  /** From the body's origin to its centre of mass, in world space. */
  centerOffset!: v128;
  private positionXY!: v128;
  private positionZ!: v128;
  rotation!: v128;

  firstCollider!: Collider | null;
  firstPair!: Link | null;
  firstJoint!: Link | null;
  awakeIndex!: i32;
  /** A bit for each colour that one of its constraints has. */
  colors!: u64;
  type!: BodyType;
  isEnabled!: bool;
  isBullet!: bool;
  /** It has no friction and no bounce against anything, whatever the colliders say. A character asks for this. */
  isSlick!: bool;
  isGyroscopic!: bool;
  /** s for which it has been at rest. */
  restTime!: f32;
  /** From the centre of mass to the farthest point. */
  radius!: f32;
  /** The least inner radius among its solid colliders. */
  thickness!: f32;
  /** The host's name for it. */
  handle!: i32;
  localCenter!: v128;

  principalFrame!: v128;
  /** Gathered from forces since the last step. */
  acceleration!: v128;
  angularAcceleration!: v128;
  linearDamping!: f32;
  angularDamping!: f32;
  gravityScale!: f32;
  canSleep!: bool;
  /** A bit for each axis that it may not move along, and turn about. */
  lockedShifts!: u8;
  lockedTurns!: u8;
  /** For how many more steps it counts as in a heap. */
  heapSteps!: u8;

  // An ordinary step reads none of the rest.
  /** The shift of whatever a sweep has found in its way. */
  carriedShift!: v128;
  /** What that sweep has left of the step's motion, from 0 to 1. */
  sweptFraction!: f32;
  /** In a heap: the speed at which forces alone would leave it. */
  heapSpeed!: f32;
  journey!: Journey;
  /** The trace of islands that has reached it, or 0. */
  visit!: u32;
  serial!: u32;

  /** 1 for each axis that is free, and 0 for a locked one. */
  @inline get linearFreedom(): v128 {
    return freedomOf(this.lockedShifts);
  }

  @inline get angularFreedom(): v128 {
    return freedomOf(this.lockedTurns);
  }

  /** Nothing of its own holds it along any axis, or about any. */
  @inline get isFree(): bool {
    const shifts = bits(f32x4.gt(this.inverseMass, zero())) & ((1 << DIMENSION) - 1);
    const turns = bits(f32x4.gt(this.inverseInertia, zero())) & 7;
    return popcnt(shifts) + popcnt(turns) === DIMENSION + <i32>SPIN_WORDS && this.hasFiniteInertia;
  }

  @inline get key(): u64 {
    return this.serial;
  }

  /** Of the origin, which need not be the centre of mass. */
  @inline get position(): Position {
    return changetype<Position>(changetype<usize>(this) + offsetof<Body>('positionXY'));
  }

  @inline get isAwake(): bool {
    return this.awakeIndex !== UNLISTED;
  }

  @inline get isDynamic(): bool {
    return this.type === BodyType.Dynamic;
  }

  @inline get isStatic(): bool {
    return this.type === BodyType.Static;
  }

  @inline get principalRotation(): v128 {
    return compose(this.rotation, this.principalFrame);
  }

  /** From another body's centre of mass to this one's. */
  @inline centerFrom(other: Body): v128 {
    return add(this.position.from(other.position), sub(this.centerOffset, other.centerOffset));
  }

  /** From the centre of mass to a place in the world. */
  @inline armTo(point: Position): v128 {
    return withW(sub(point.from(this.position), this.centerOffset), 0);
  }

  @inline velocityAt(arm: v128): v128 {
    return add(this.velocity, cross(this.spin, arm));
  }

  /** An acceleration, less the axes along which nothing can move the body. */
  @inline unlocked(acceleration: v128): v128 {
    return withW(keep(f32x4.gt(this.inverseMass, zero()), acceleration), 0);
  }

  /** Sets the rotation and what follows from it. The origin stays where it is. */
  @inline orient(rotation: v128): void {
    this.rotation = rotation;
    this.centerOffset = withW(rotate(rotation, this.localCenter), 0);
  }

  @inline halt(): void {
    this.velocity = zero();
    this.spin = zero();
    this.forgetMotion();
  }

  @inline forgetMotion(): void {
    this.shift = zero();
    this.turn = zero();
  }
}
