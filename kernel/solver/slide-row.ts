import { INERTIA_WORDS, WideInertia, WideVector } from '#math/wide';
import { add, at, mul, sub } from '../math/lanes';
import { WideWord } from '../math/word';
import { Bundle, JACOBIAN_WORDS, Jacobian, VECTOR_WORDS } from './bundle';
import { rates } from './softness';

export const GRIP_WORDS: usize = 9 + 2 * VECTOR_WORDS + 2 * INERTIA_WORDS;

/** What the rows of four manifolds are built from. */
@unmanaged
export class Grip {
  /** How many points each has. */
  counts!: v128;

  /** The friction of the last substep. */
  @inline get lastImpulse(): WideWord {
    return at<WideWord>(changetype<usize>(this), 1);
  }
  @inline get surfaceVelocity(): WideVector {
    return at<WideVector>(changetype<usize>(this), 5);
  }
  /** From the centres of the bodies to where the row at hand acts. */
  @inline get armA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 9);
  }
  @inline get armB(): WideVector {
    return at<WideVector>(changetype<usize>(this), 9 + VECTOR_WORDS);
  }
  @inline get inertiaA(): WideInertia {
    return at<WideInertia>(changetype<usize>(this), 9 + 2 * VECTOR_WORDS);
  }
  @inline get inertiaB(): WideInertia {
    return at<WideInertia>(changetype<usize>(this), 9 + 2 * VECTOR_WORDS + INERTIA_WORDS);
  }

  @inline aim(jacobian: Jacobian, direction: WideVector): void {
    jacobian.setPush(direction, this.armA, this.armB);
    jacobian.respond(this.inertiaA, this.inertiaB);
  }
}

export const SLIDE_WORDS: usize = 2 + VECTOR_WORDS + JACOBIAN_WORDS;

/** Friction along one tangent. */
@unmanaged
export class SlideRow {
  impulse!: v128;
  /** The speed that friction aims for: zero, but for a conveyor. */
  private targetSpeed!: v128;

  @inline get direction(): WideVector {
    return at<WideVector>(changetype<usize>(this), 2);
  }

  @inline get jacobian(): Jacobian {
    return at<Jacobian>(changetype<usize>(this), 2 + VECTOR_WORDS);
  }

  /** Its direction must be set. */
  @inline prepare(grip: Grip): void {
    grip.aim(this.jacobian, this.direction);
    this.impulse = mul(this.direction.dot(grip.lastImpulse.vector), rates.warmStart);
    this.targetSpeed = this.direction.dot(grip.surfaceVelocity);
  }

  @inline couplingWith(bundle: Bundle, other: SlideRow): v128 {
    return add(bundle.linearCoupling(this.direction, other.direction), this.jacobian.couplingWith(other.jacobian));
  }

  @inline slip(bundle: Bundle): v128 {
    return add(sub(bundle.linearSpeed(this.direction), this.targetSpeed), bundle.angularSpeed(this.jacobian));
  }
}
