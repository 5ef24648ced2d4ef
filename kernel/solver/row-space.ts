// What each row of a joint adds to the locks before it, by Gram-Schmidt. The true masses cannot tell a row that adds
// nothing from that of a small body on a long arm, so here every free axis has a mass of 1.
import { WideInertia, WideVector } from '#math/wide';
import {
  add,
  addProduct,
  at,
  keep,
  most,
  mul,
  reciprocalOrZero,
  scale,
  setWordAt,
  splat,
  sub,
  wordAt,
  zero,
} from '../math/lanes';
import { workspace } from '../memory/workspace';
import { LEAST_LEVER } from '../tolerances';
import { inUnits } from '../world';
import { Bundle, VECTOR_WORDS } from './bundle';
import { MAX_JOINT_ROWS } from './joint';
import { JOINT_AXIS_WORDS, JointAxis, JointFrames } from './joint-frames';

const shiftFreedom = workspace<WideVector>();
const turnFreedomA = workspace<WideInertia>();
const turnFreedomB = workspace<WideInertia>();
const freeDirection = workspace<WideVector>();

/** The motions that four joints' locks rule out, of those that their bodies could make. */
@unmanaged
class RowSpace {
  /** The square of the longest lever that can turn. It makes turning comparable to moving. */
  private reach!: v128;
  private lockCount!: i32;

  begin(bundle: Bundle, frames: JointFrames): void {
    for (let axis: usize = 0; axis < VECTOR_WORDS; axis++) {
      const inverseMass = add(wordAt(bundle.inverseMassA, axis), wordAt(bundle.inverseMassB, axis));
      setWordAt(shiftFreedom, axis, keep(f32x4.gt(inverseMass, zero()), splat(1)));
    }
    turnFreedomA.setFreedom(frames.inertiaA);
    turnFreedomB.setFreedom(frames.inertiaB);
    this.lockCount = 0;
    this.reach = splat(inUnits(LEAST_LEVER) * inUnits(LEAST_LEVER));
  }

  /** Every linear row comes here before any row is offered. */
  measureLever(axis: JointAxis): void {
    const row = this.stage(axis);
    this.reach = most(this.reach, row.couplingWith(row));
  }

  /** Returns the lanes in which a row adds more than `least`, a squared sine, to the locks accepted so far. */
  offer(axis: JointAxis, isLinear: bool, isLock: bool, least: f32): v128 {
    const row = this.stage(axis);
    for (let index = 0; index < this.lockCount; index++) {
      const lock = this.slot(index);
      const share = mul(this.coupling(row, lock), reciprocalOrZero(this.coupling(lock, lock)));
      for (let word: usize = 0; word < JOINT_AXIS_WORDS; word++)
        setWordAt(row, word, sub(wordAt(row, word), mul(share, wordAt(lock, word))));
    }
    const isNovel = f32x4.gt(this.coupling(row, row), scale(isLinear ? this.reach : splat(1), least));
    for (let word: usize = 0; word < JOINT_AXIS_WORDS; word++) setWordAt(row, word, keep(isNovel, wordAt(row, word)));
    if (isLock && v128.any_true(isNovel)) this.lockCount++;
    return isNovel;
  }

  @inline private slot(index: i32): JointAxis {
    return at<JointAxis>(changetype<usize>(this), 2 + <usize>index * JOINT_AXIS_WORDS);
  }

  /** Copies a Jacobian to the first slot that holds no lock. */
  private stage(axis: JointAxis): JointAxis {
    const row = this.slot(this.lockCount);
    memory.copy(changetype<usize>(row), changetype<usize>(axis), 16 * JOINT_AXIS_WORDS);
    row.respond(turnFreedomA, turnFreedomB);
    return row;
  }

  private coupling(first: JointAxis, second: JointAxis): v128 {
    freeDirection.setProduct(shiftFreedom, second.direction);
    return addProduct(first.couplingWith(second), first.direction.dot(freeDirection), this.reach);
  }
}

/** Each lock is offered twice. */
export const rowSpace = workspace<RowSpace>(16 + 16 * JOINT_AXIS_WORDS * 2 * <usize>MAX_JOINT_ROWS);
