// What bundles of contacts and of joints have in common: four pairs of bodies, and rows that act on them.
import { MOTION, PROGRESS } from '#bodies/dynamics';
import { DIMENSION } from '#math/dimension';
import { SPIN_WORDS, WideInertia, WideSpin, WideVector } from '#math/wide';
import { gatherMotion, scatterMotion } from '#solver/motion';
import { Body } from '../bodies/body';
import { add, at, choose } from '../math/lanes';
import { Lanes } from '../math/word';
import { registers } from '../memory/workspace';

export const VECTOR_WORDS: usize = <usize>DIMENSION;
const MOTION_WORDS: usize = VECTOR_WORDS + SPIN_WORDS;

/** The motion of the four bodies on one side of a bundle. */
@unmanaged
export class Side {
  @inline get velocity(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline get spin(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), VECTOR_WORDS);
  }
  @inline get shift(): WideVector {
    return at<WideVector>(changetype<usize>(this), MOTION_WORDS);
  }
  @inline get turn(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), MOTION_WORDS + VECTOR_WORDS);
  }
}

/** The two sides of the bundle at hand. */
export const sideA = registers<Side>(2 * MOTION_WORDS * 16);
export const sideB = registers<Side>(2 * MOTION_WORDS * 16);
const linearImpulse = registers<WideVector>();
const change = registers<WideVector>();

/** How one row couples to the spins of the two sides. Side A's terms carry the minus sign, so both sides add. */
@unmanaged
export class Jacobian {
  @inline get angularA(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), 0);
  }
  @inline get angularB(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), SPIN_WORDS);
  }
  /** The spin that a unit impulse gives. */
  @inline get responseA(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), 2 * SPIN_WORDS);
  }
  @inline get responseB(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), 3 * SPIN_WORDS);
  }

  /** A push along `direction`, at the ends of two arms from the centres. */
  @inline setPush(direction: WideVector, armA: WideVector, armB: WideVector): void {
    this.angularA.setCross(direction, armA);
    this.angularB.setCross(armB, direction);
  }

  @inline respond(inertiaA: WideInertia, inertiaB: WideInertia): void {
    inertiaA.multiply(this.angularA, this.responseA);
    inertiaB.multiply(this.angularB, this.responseB);
  }

  @inline angular(a: WideSpin, b: WideSpin): v128 {
    return add(this.angularA.dot(a), this.angularB.dot(b));
  }

  /** This row's speed from the spins that a unit impulse on `other` gives. */
  @inline couplingWith(other: Jacobian): v128 {
    return this.angular(other.responseA, other.responseB);
  }

  @inline spinUp(impulse: v128): void {
    sideA.spin.addScaled(this.responseA, impulse);
    sideB.spin.addScaled(this.responseB, impulse);
  }
}

export const JACOBIAN_WORDS: usize = 4 * SPIN_WORDS;
/** Four sets of addresses and the sink come first. */
const MASSES: usize = 4 + (MOTION_WORDS + 3) / 4;
export const BUNDLE_WORDS: usize = MASSES + 2 * VECTOR_WORDS;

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
  /** A body of which only the velocities exist, in the word or two after the targets. */
  @inline private get sink(): usize {
    return changetype<usize>(this) + 4 * 16 - MOTION;
  }
  @inline get inverseMassA(): WideVector {
    return at<WideVector>(changetype<usize>(this), MASSES);
  }
  @inline get inverseMassB(): WideVector {
    return at<WideVector>(changetype<usize>(this), MASSES + VECTOR_WORDS);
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

  @inline gatherVelocities(field: usize = MOTION): void {
    gatherMotion(this.bodiesA, field, sideA.velocity, sideA.spin);
    gatherMotion(this.bodiesB, field, sideB.velocity, sideB.spin);
  }

  @inline gatherProgress(): void {
    gatherMotion(this.bodiesA, PROGRESS, sideA.shift, sideA.turn);
    gatherMotion(this.bodiesB, PROGRESS, sideB.shift, sideB.turn);
  }

  @inline scatterVelocities(): void {
    scatterMotion(this.targetsA, MOTION, sideA.velocity, sideA.spin);
    scatterMotion(this.targetsB, MOTION, sideB.velocity, sideB.spin);
  }

  /** The speed along `first` that a unit impulse along `second` gives, without any turning. */
  @inline linearCoupling(first: WideVector, second: WideVector): v128 {
    change.setSum(this.inverseMassA, this.inverseMassB);
    change.setProduct(change, second);
    return first.dot(change);
  }

  @inline linearSpeed(direction: WideVector): v128 {
    return direction.dotDifference(sideB.velocity, sideA.velocity);
  }

  @inline angularSpeed(jacobian: Jacobian): v128 {
    return jacobian.angular(sideA.spin, sideB.spin);
  }

  /** Gives B a linear impulse, and A its opposite. */
  @inline pushBy(impulse: WideVector): void {
    change.setProduct(this.inverseMassA, impulse);
    sideA.velocity.setDifference(sideA.velocity, change);
    change.setProduct(this.inverseMassB, impulse);
    sideB.velocity.setSum(sideB.velocity, change);
  }

  @inline push(direction: WideVector, impulse: v128): void {
    linearImpulse.setScaled(direction, impulse);
    this.pushBy(linearImpulse);
  }
}
