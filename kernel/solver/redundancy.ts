// Locked axes, or a generic joint's other rows, can do the work of some of a joint's rows. Those would make its block
// singular, so they are marked for the solver to leave out.
import { DIMENSION } from '#math/dimension';
import { SPIN_WORDS } from '#math/wide';
import { Body } from '../bodies/body';
import { bits, zero } from '../math/lanes';
import { CLEAR_NOVELTY, LEAST_NOVELTY } from '../tolerances';
import { JointBundle } from './joint-bundle';
import { rowSpace } from './row-space';

/** One free body can meet any rows that differ. @inline */
function lacksFreeBody(bundle: JointBundle): bool {
  for (let lane = 0; lane < bundle.counts.lanes; lane++) {
    if (!bundle.bodiesB.record<Body>(lane).isFree && !bundle.bodiesA.record<Body>(lane).isFree) return true;
  }
  return false;
}

/** Whether it has more rows of a kind than its locks leave room for. @inline */
function repeatsItself(bundle: JointBundle): bool {
  let shifts = bundle.counts.hasPivot ? 0 : DIMENSION;
  let turns = <i32>SPIN_WORDS;
  for (let index = 0; index < bundle.counts.rows; index++) {
    const isLinear = bundle.row(index).isLinear;
    if ((isLinear ? shifts : turns) === 0) return true;
    if (index >= bundle.counts.locks) continue;
    if (isLinear) shifts--;
    else turns--;
  }
  return false;
}

function offerLocks(bundle: JointBundle, areLinear: bool, least: f32): void {
  const counts = bundle.counts;
  for (let axis = 0; areLinear && counts.hasPivot && axis < DIMENSION; axis++) {
    const novel: i32 = bits(rowSpace.offer(bundle.pivot.jacobian(axis), true, true, least)) << (4 * axis);
    counts.redundantAxes &= ~i16(novel);
  }
  for (let index = 0; index < counts.locks; index++) {
    const row = bundle.row(index);
    if (row.isLinear !== areLinear) continue;
    row.isNovel = v128.or(row.isNovel, rowSpace.offer(row.axis, areLinear, true, least));
  }
}

/** Of locks that repeat each other, those stay that hold best: angular ones, and those far from the rest. */
function markRows(bundle: JointBundle): void {
  const counts = bundle.counts;
  const axes = counts.hasPivot ? DIMENSION : 0;
  rowSpace.begin(bundle, bundle.frames);
  for (let axis = 0; axis < axes; axis++) rowSpace.measureLever(bundle.pivot.jacobian(axis));
  for (let index = 0; index < counts.rows; index++) {
    const row = bundle.row(index);
    if (row.isLinear) rowSpace.measureLever(row.axis);
    row.isNovel = zero();
  }
  const allAxes: i32 = (1 << (4 * axes)) - 1;
  counts.redundantAxes = i16(allAxes);
  offerLocks(bundle, false, CLEAR_NOVELTY);
  offerLocks(bundle, true, CLEAR_NOVELTY);
  offerLocks(bundle, false, LEAST_NOVELTY);
  offerLocks(bundle, true, LEAST_NOVELTY);
  for (let index = counts.locks; index < counts.rows; index++) {
    const row = bundle.row(index);
    row.isNovel = rowSpace.offer(row.axis, row.isLinear, false, LEAST_NOVELTY);
  }
}

/** The bundle must have been prepared. @inline */
export function findRedundancy(bundle: JointBundle): void {
  if (lacksFreeBody(bundle) || repeatsItself(bundle)) markRows(bundle);
}
