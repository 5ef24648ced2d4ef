// What bundles of contacts and of joints have in common: four pairs of bodies, and rows that act on them.
import { Body } from '../../bodies/body';
import { WideSymmetric, WideVector } from '../../math/3d/wide';
import { add, addProduct, at, choose, mul, sub } from '../../math/lanes';
import { Lanes } from '../../math/word';
import { workspace } from '../../memory/workspace';

/** The motion of the four bodies on one side of a bundle. */
@unmanaged
export class Side {
  @inline get velocity(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline get spin(): WideVector {
    return at<WideVector>(changetype<usize>(this), 3);
  }
  @inline get shift(): WideVector {
    return at<WideVector>(changetype<usize>(this), 6);
  }
  @inline get turn(): WideVector {
    return at<WideVector>(changetype<usize>(this), 9);
  }
}

/** The two sides of the bundle at hand. */
@unmanaged
class Sides {
  @inline get a(): Side {
    return at<Side>(changetype<usize>(this), 0);
  }
  @inline get b(): Side {
    return at<Side>(changetype<usize>(this), 12);
  }
}

export const sides = workspace<Sides>(24 * 16);

/** How one row couples to the spins of the two sides. Side A's terms carry the minus sign, so both sides add. */
@unmanaged
export class Jacobian {
  @inline get angularA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline get angularB(): WideVector {
    return at<WideVector>(changetype<usize>(this), 3);
  }
  /** The spin that a unit impulse gives. */
  @inline get responseA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 6);
  }
  @inline get responseB(): WideVector {
    return at<WideVector>(changetype<usize>(this), 9);
  }

  /** A push along `direction`, at the ends of two arms from the centres. */
  @inline setPush(direction: WideVector, armA: WideVector, armB: WideVector): void {
    this.angularA.setCross(direction, armA);
    this.angularB.setCross(armB, direction);
  }

  @inline setTwist(axis: WideVector): void {
    this.angularA.setNegated(axis);
    this.angularB.copy(axis);
  }

  @inline respond(inertiaA: WideSymmetric, inertiaB: WideSymmetric): void {
    inertiaA.multiply(this.angularA, this.responseA);
    inertiaB.multiply(this.angularB, this.responseB);
  }

  @inline angular(a: WideVector, b: WideVector): v128 {
    return add(this.angularA.dot(a), this.angularB.dot(b));
  }

  /** This row's speed from the spins that a unit impulse on `other` gives. */
  @inline couplingWith(other: Jacobian): v128 {
    return this.angular(other.responseA, other.responseB);
  }

  @inline spinUp(impulse: v128): void {
    sides.a.spin.addScaled(this.responseA, impulse);
    sides.b.spin.addScaled(this.responseB, impulse);
  }
}

export const JACOBIAN_WORDS: usize = 12;
export const BUNDLE_WORDS: usize = 12;

@unmanaged
export class Bundle {
  @inline get bodiesA(): Lanes {
    return at<Lanes>(changetype<usize>(this), 0);
  }
  @inline get bodiesB(): Lanes {
    return at<Lanes>(changetype<usize>(this), 1);
  }
  /** Where new velocities go. Those of a body that is not dynamic go to the sink, since other bundles share it. */
  @inline private get targetsA(): Lanes {
    return at<Lanes>(changetype<usize>(this), 2);
  }
  @inline private get targetsB(): Lanes {
    return at<Lanes>(changetype<usize>(this), 3);
  }
  @inline private get sink(): usize {
    return changetype<usize>(this) + 4 * 16;
  }
  @inline get inverseMassA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 6);
  }
  @inline get inverseMassB(): WideVector {
    return at<WideVector>(changetype<usize>(this), 9);
  }

  /** `movesA` and `movesB` mask the lanes whose bodies the constraint may move. */
  @inline setTargets(movesA: v128, movesB: v128): void {
    const sink = i32x4.splat(<i32>this.sink);
    this.targetsA.word = choose(movesA, this.bodiesA.word, sink);
    this.targetsB.word = choose(movesB, this.bodiesB.word, sink);
  }

  @inline gatherInverseMasses(): void {
    this.inverseMassA.gather(this.bodiesA, offsetof<Body>('inverseMass'));
    this.inverseMassB.gather(this.bodiesB, offsetof<Body>('inverseMass'));
  }

  @inline gatherVelocities(): void {
    sides.a.velocity.gather(this.bodiesA, offsetof<Body>('velocity'));
    sides.a.spin.gather(this.bodiesA, offsetof<Body>('spin'));
    sides.b.velocity.gather(this.bodiesB, offsetof<Body>('velocity'));
    sides.b.spin.gather(this.bodiesB, offsetof<Body>('spin'));
  }

  @inline gatherFreeVelocities(): void {
    sides.a.velocity.gather(this.bodiesA, offsetof<Body>('freeVelocity'));
    sides.a.spin.gather(this.bodiesA, offsetof<Body>('freeSpin'));
    sides.b.velocity.gather(this.bodiesB, offsetof<Body>('freeVelocity'));
    sides.b.spin.gather(this.bodiesB, offsetof<Body>('freeSpin'));
  }

  @inline gatherProgress(): void {
    sides.a.shift.gather(this.bodiesA, offsetof<Body>('shift'));
    sides.a.turn.gather(this.bodiesA, offsetof<Body>('turn'));
    sides.b.shift.gather(this.bodiesB, offsetof<Body>('shift'));
    sides.b.turn.gather(this.bodiesB, offsetof<Body>('turn'));
  }

  @inline scatterVelocities(): void {
    sides.a.velocity.scatter(this.targetsA, offsetof<Body>('velocity'));
    sides.a.spin.scatter(this.targetsA, offsetof<Body>('spin'));
    sides.b.velocity.scatter(this.targetsB, offsetof<Body>('velocity'));
    sides.b.spin.scatter(this.targetsB, offsetof<Body>('spin'));
  }

  /** The speed along `first` that a unit impulse along `second` gives, without any turning. */
  @inline linearCoupling(first: WideVector, second: WideVector): v128 {
    const a = this.inverseMassA;
    const b = this.inverseMassB;
    return first.dotEach(mul(second.x, add(a.x, b.x)), mul(second.y, add(a.y, b.y)), mul(second.z, add(a.z, b.z)));
  }

  @inline linearSpeed(direction: WideVector): v128 {
    return direction.dotDifference(sides.b.velocity, sides.a.velocity);
  }

  @inline angularSpeed(jacobian: Jacobian): v128 {
    return jacobian.angular(sides.a.spin, sides.b.spin);
  }

  /** Gives B a linear impulse, and A its opposite. */
  @inline pushBy(x: v128, y: v128, z: v128): void {
    const a = sides.a.velocity;
    const b = sides.b.velocity;
    const massA = this.inverseMassA;
    const massB = this.inverseMassB;
    a.set(sub(a.x, mul(massA.x, x)), sub(a.y, mul(massA.y, y)), sub(a.z, mul(massA.z, z)));
    b.set(addProduct(b.x, massB.x, x), addProduct(b.y, massB.y, y), addProduct(b.z, massB.z, z));
  }

  @inline push(direction: WideVector, impulse: v128): void {
    this.pushBy(mul(direction.x, impulse), mul(direction.y, impulse), mul(direction.z, impulse));
  }
}
