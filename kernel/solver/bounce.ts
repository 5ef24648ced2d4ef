// Restitution, in a pass of its own after the substeps, when the contacts have stopped what was approaching.
import { FREE_MOTION } from '#bodies/dynamics';
import { WideVector } from '#math/wide';
import { Body } from '../bodies/body';
import { add, addProduct, keep, most, mul, negate, scale, splat, sub, zero } from '../math/lanes';
import { WideWord } from '../math/word';
import { registers, workspace } from '../memory/workspace';
import { Manifold } from '../narrowphase/manifold';
import { BOUNCE_THRESHOLD } from '../tolerances';
import { inUnits, timing } from '../world';
import { ContactBundle } from './contact-bundle';

/** The points of a face are coupled. With fewer rounds, a box that lands flat would leave spinning. */
const ROUNDS_FOR_A_FACE: i32 = 8;

const gainA = registers<WideVector>();
const gainB = registers<WideVector>();
const targets = workspace<WideWord>();
const masses = workspace<WideWord>();
const impulses = workspace<WideWord>();

/** Notes how fast each point approaches in the first substep, before any constraint has acted. */
export function measureApproach(bundle: ContactBundle, count: i32, approach: WideWord): void {
  bundle.gatherVelocities(FREE_MOTION);
  const linear = bundle.linearSpeed(bundle.normal);
  for (let index = 0; index < count; index++) {
    approach.setRow(index, negate(add(linear, bundle.angularSpeed(bundle.point(index).jacobian))));
  }
}

/**
 * The step began at one gap and ended at another, and neither is where the surfaces met. Counting the work that the
 * forces do over those gaps makes a bounce reach the right height wherever in the step it fell.
 */
function findTargets(bundle: ContactBundle, count: i32, approach: WideWord): void {
  const restitution = bundle.manifolds.gather(offsetof<Manifold>('offset') + 12);
  gainA.gather(bundle.bodiesA, offsetof<Body>('velocityGain'));
  gainB.gather(bundle.bodiesB, offsetof<Body>('velocityGain'));
  const gain = bundle.normal.dotDifference(gainA, gainB);
  const twiceAcceleration = scale(gain, 2 * timing.inverseSubstep);
  // The integrator's velocities lie half a substep from its positions.
  const stagger = scale(gain, 0.5);
  for (let index = 0; index < count; index++) {
    const row = bundle.point(index);
    const speed = sub(approach.row(index), stagger);
    const arrival = addProduct(mul(speed, speed), twiceAcceleration, row.startGap);
    const departure = sub(mul(mul(restitution, restitution), arrival), mul(twiceAcceleration, row.gap));
    const isFast = f32x4.gt(speed, splat(inUnits(BOUNCE_THRESHOLD)));
    const bounces = v128.and(isFast, v128.and(f32x4.gt(row.total, zero()), f32x4.gt(restitution, zero())));
    targets.setRow(index, add(f32x4.sqrt(most(departure, zero())), stagger));
    masses.setRow(index, keep(bounces, row.mass));
    impulses.setRow(index, zero());
  }
}

export function bounce(bundle: ContactBundle, count: i32, approach: WideWord): void {
  findTargets(bundle, count, approach);
  let any = zero();
  for (let index = 0; index < count; index++) any = v128.or(any, masses.row(index));
  if (!v128.any_true(any)) return;
  bundle.gatherVelocities();
  // Every bundle takes the same number of rounds, so that a manifold's result does not depend on its neighbours.
  for (let round = 0; round < ROUNDS_FOR_A_FACE; round++) {
    for (let index = 0; index < count; index++) {
      const row = bundle.point(index);
      const speed = add(bundle.linearSpeed(bundle.normal), bundle.angularSpeed(row.jacobian));
      const impulse = most(addProduct(impulses.row(index), masses.row(index), sub(targets.row(index), speed)), zero());
      const change = sub(impulse, impulses.row(index));
      impulses.setRow(index, impulse);
      row.jacobian.spinUp(change);
      bundle.push(bundle.normal, change);
    }
  }
  for (let index = 0; index < count; index++)
    bundle.point(index).total = add(bundle.point(index).total, impulses.row(index));
  bundle.scatterVelocities();
}
