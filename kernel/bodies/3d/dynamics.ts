import { invert, rotate } from '../../math/3d/rotation';
import { Matrix } from '../../math/3d/transform';
import { add, addProduct, addScaled, canonical, div, mul, scale, splat, sub, zero } from '../../math/lanes';
import {
  allW,
  allX,
  allY,
  allZ,
  clampLength,
  cross,
  cycle,
  dot,
  unitAxis,
  withW,
  xOf,
  yOf,
  zOf,
} from '../../math/vector';
import { registers } from '../../memory/workspace';

/** Where the solver finds a body's velocities, those before any constraint acted, and how far it has come. */
export const MOTION: usize = offsetof<Dynamics>('velocity');
export const FREE_MOTION: usize = offsetof<Dynamics>('freeVelocity');
export const PROGRESS: usize = offsetof<Dynamics>('shift');

const axes = registers<Matrix>();

/** Turns `momentum` about a unit axis by `angle`, in a way that keeps its length however large the angle. @inline */
function precess(momentum: v128, axis: v128, angle: f32): v128 {
  const half: f32 = 0.5 * angle;
  const tangent = half + (half * half * half) / 3;
  const across = cross(axis, momentum);
  const change = add(across, scale(cross(axis, across), tangent));
  return add(momentum, scale(change, (2 * tangent) / (1 + tangent * tangent)));
}

/** How a body moves and resists being moved: the part of it that the solver reads, and that depends on the dimension. */
@unmanaged
export class Dynamics {
  // One cache line holds all that a constraint touches.
  velocity!: v128;
  spin!: v128;
  /** How far the centre of mass has come in this step. It is kept until the next one. */
  shift!: v128;
  /** Likewise the rotation, as its axis times its angle. */
  turn!: v128;

  /** The velocities of this substep before any constraint acted. */
  freeVelocity!: v128;
  freeSpin!: v128;
  /** What gravity and forces add in each substep. The fourth lane is the share that damping leaves. */
  velocityGain!: v128;
  spinGain!: v128;

  /** For each axis, so zero on a locked one. The fourth lane is the dominance. */
  inverseMass!: v128;
  /** The inverse inertia in world space: its diagonal, and then (xy, yz, zx). */
  inverseInertia!: v128;
  inverseInertiaProducts!: v128;
  /** About the principal axes. The host orders them so that y is the middle one. */
  inverseMoments!: v128;

  @inline spinFrom(angularImpulse: v128): v128 {
    const products = this.inverseInertiaProducts;
    const spin = addProduct(mul(this.inverseInertia, angularImpulse), products, cycle(angularImpulse));
    return add(spin, cycle(cycle(mul(products, angularImpulse))));
  }

  /** The inertia is the same about every axis, so turning changes nothing. */
  @inline get hasRoundInertia(): bool {
    return xOf(this.inverseMoments) === zOf(this.inverseMoments);
  }

  /** `principal` is the rotation of the principal axes in world space, and `freedom` is 0 for each locked axis. */
  updateInertia(principal: v128, freedom: v128): void {
    axes.setRotation(principal);
    const x = mul(axes.x, allX(this.inverseMoments));
    const y = mul(axes.y, allY(this.inverseMoments));
    const z = mul(axes.z, allZ(this.inverseMoments));
    this.inverseInertia = addProduct(addProduct(mul(x, axes.x), y, axes.y), z, axes.z);
    this.inverseInertiaProducts = addProduct(addProduct(mul(x, cycle(axes.x)), y, cycle(axes.y)), z, cycle(axes.z));
    const locked = i32x4.bitmask(f32x4.eq(freedom, zero())) & 7;
    if (locked !== 0) this.lockAxes(locked, freedom);
  }

  /** A lock is a constraint, so it is eliminated from the matrix. Zeroing its row alone would be wrong for a tilted body. */
  private lockAxes(locked: i32, freedom: v128): void {
    for (let rest = locked; rest !== 0; rest &= rest - 1) {
      const axis = unitAxis(ctz(rest));
      const column = this.spinFrom(axis);
      const pivot = dot(column, axis);
      if (pivot <= 1e-6 * dot(this.inverseMoments, splat(1))) continue;
      this.inverseInertia = sub(this.inverseInertia, scale(mul(column, column), 1 / pivot));
      this.inverseInertiaProducts = sub(this.inverseInertiaProducts, scale(mul(column, cycle(column)), 1 / pivot));
    }
    this.inverseInertia = mul(this.inverseInertia, freedom);
    this.inverseInertiaProducts = mul(this.inverseInertiaProducts, mul(freedom, cycle(freedom)));
  }

  /**
   * Euler's equations for a free body, split into two exact turns of its angular momentum (McLachlan, 1993). The
   * momentum keeps its size and the energy does not drift. Half a step runs before the solver and half, in the other
   * order, after it.
   */
  applyGyroscopicTorque(principal: v128, duration: f32, xFirst: bool): void {
    const inverse = withW(this.inverseMoments, 1);
    const start = div(rotate(invert(principal), this.spin), inverse);
    const rates = scale(sub(allY(inverse), inverse), duration);
    const first = xFirst ? f32x4(1, 0, 0, 0) : f32x4(0, 0, 1, 0);
    const second = xFirst ? f32x4(0, 0, 1, 0) : f32x4(1, 0, 0, 0);
    let momentum = precess(start, first, dot(mul(rates, start), first));
    momentum = precess(momentum, second, dot(mul(rates, momentum), second));
    this.spin = withW(add(this.spin, rotate(principal, mul(sub(momentum, start), inverse))), 0);
  }

  /** Every principal moment is finite, without which there is no angular momentum to speak of. */
  @inline get hasFiniteInertia(): bool {
    return xOf(this.inverseMoments) > 0 && yOf(this.inverseMoments) > 0 && zOf(this.inverseMoments) > 0;
  }

  @inline beginMotion(): void {
    this.shift = zero();
    this.turn = zero();
    this.freeVelocity = this.velocity;
    this.freeSpin = this.spin;
  }

  @inline integrateVelocity(): void {
    const velocity = mul(add(this.velocity, withW(this.velocityGain, 0)), allW(this.velocityGain));
    const spin = mul(add(this.spin, withW(this.spinGain, 0)), allW(this.spinGain));
    this.velocity = add(velocity, sub(this.velocity, this.freeVelocity));
    this.spin = add(spin, sub(this.spin, this.freeSpin));
    this.freeVelocity = velocity;
    this.freeSpin = spin;
  }

  @inline integratePosition(duration: f32, mostTurn: f32): void {
    this.shift = add(this.shift, scale(this.velocity, duration));
    this.addTurn(clampLength(scale(this.spin, duration), mostTurn));
  }

  /** Turns do not simply add: this is the series of Baker, Campbell and Hausdorff to its second term. */
  @inline private addTurn(turn: v128): void {
    this.turn = add(add(this.turn, turn), scale(cross(turn, this.turn), 0.5));
  }

  /** Moves it within a substep. Its velocities follow, in a way that is not warm started. */
  @inline correct(shift: v128, turn: v128, inverseSubstep: f32): void {
    this.shift = add(this.shift, shift);
    this.addTurn(turn);
    this.velocity = addScaled(this.velocity, shift, inverseSubstep);
    this.freeVelocity = addScaled(this.freeVelocity, shift, inverseSubstep);
    this.spin = addScaled(this.spin, turn, inverseSubstep);
    this.freeSpin = addScaled(this.freeSpin, turn, inverseSubstep);
  }

  /** The solver works on the fields themselves. */
  @inline publishMotion(): void {}

  @inline endMotion(): void {
    this.velocity = canonical(this.velocity);
    this.spin = canonical(this.spin);
  }
}
