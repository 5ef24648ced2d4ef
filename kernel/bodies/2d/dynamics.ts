import { add, addScaled, canonical, clamp, keep, mul, negate, scale, sub, zero } from '../../math/lanes';
import { axisMask, withW, zOf } from '../../math/vector';

/** Where the solver finds a body's velocities, those before any constraint acted, and how far it has come. */
export const MOTION: usize = offsetof<Dynamics>('motion');
export const FREE_MOTION: usize = offsetof<Dynamics>('freeMotion');
export const PROGRESS: usize = offsetof<Dynamics>('progress');

/** A vector and an angle in one word. @inline */
function packed(linear: v128, angular: v128): v128 {
  return withW(v128.shuffle<f64>(linear, angular, 0, 3), 0);
}

/** How a body moves and resists being moved: the part of it that the solver reads, and that depends on the dimension. */
@unmanaged
export class Dynamics {
  // One cache line holds all that a constraint touches. Within a step the solver works on two words that pack x, y and
  // the angle. Between steps they are zero.
  private motion!: v128;
  private progress!: v128;
  /** For each axis, so zero on a locked one. The fourth lane is the dominance. */
  inverseMass!: v128;
  /** About z, and zero if that is locked. */
  inverseInertia!: v128;

  velocity!: v128;
  spin!: v128;
  /** How far the centre of mass has come, and the body has turned, in the last step. */
  shift!: v128;
  turn!: v128;

  private freeMotion!: v128;
  /** What gravity and forces add in each substep. The fourth lane is the share that damping leaves. */
  velocityGain!: v128;
  spinGain!: v128;
  /** About z, locked or not. */
  inverseMoments!: v128;

  @inline spinFrom(angularImpulse: v128): v128 {
    return mul(this.inverseInertia, angularImpulse);
  }

  /** In a plane, turning never changes the inertia. */
  @inline get hasRoundInertia(): bool {
    return true;
  }

  @inline get hasFiniteInertia(): bool {
    return zOf(this.inverseMoments) > 0;
  }

  @inline updateInertia(_principal: v128, freedom: v128): void {
    this.inverseInertia = keep(axisMask(2), mul(this.inverseMoments, freedom));
  }

  /** With one axis to turn about, there is none. */
  @inline applyGyroscopicTorque(_principal: v128, _duration: f32, _xFirst: bool): void {}

  @inline beginMotion(): void {
    this.motion = this.freeMotion = packed(this.velocity, this.spin);
  }

  @inline integrateVelocity(): void {
    const gained = add(this.motion, packed(this.velocityGain, this.spinGain));
    const free = mul(gained, v128.shuffle<f32>(this.velocityGain, this.spinGain, 3, 3, 7, 7));
    this.motion = add(free, sub(this.motion, this.freeMotion));
    this.freeMotion = free;
  }

  @inline integratePosition(duration: f32, mostTurn: f32): void {
    const limit = f32x4(Infinity, Infinity, mostTurn, 0);
    this.progress = add(this.progress, clamp(scale(this.motion, duration), negate(limit), limit));
  }

  /** Moves it within a substep. Its velocities follow, in a way that is not warm started. */
  @inline correct(shift: v128, turn: v128, inverseSubstep: f32): void {
    const change = packed(shift, turn);
    this.progress = add(this.progress, change);
    this.motion = addScaled(this.motion, change, inverseSubstep);
    this.freeMotion = addScaled(this.freeMotion, change, inverseSubstep);
    this.publishMotion();
  }

  /** Brings the velocities, the shift and the turn up to date with the solver. */
  @inline publishMotion(): void {
    const linear = i32x4(-1, -1, 0, 0);
    this.velocity = keep(linear, canonical(this.motion));
    this.spin = keep(axisMask(2), canonical(this.motion));
    this.shift = keep(linear, this.progress);
    this.turn = keep(axisMask(2), this.progress);
  }

  @inline endMotion(): void {
    this.publishMotion();
    this.motion = this.progress = this.freeMotion = zero();
  }
}
