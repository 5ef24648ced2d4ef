// Between manifolds and bundles: rows are built at the start of a step, and their results are stored at its end.
import { WideVector } from '#math/wide';
import { Body, IMMOVABLE } from '../bodies/body';
import { add, bits, canonical, choose, div, keep, most, mul, reciprocalOrZero, splat, zero } from '../math/lanes';
import { WideWord } from '../math/word';
import { registers } from '../memory/workspace';
import { Manifold, pointField } from '../narrowphase/manifold';
import { SLOP } from '../tolerances';
import { inUnits } from '../world';
import { ContactBundle } from './contact-bundle';
import { reportPressed } from './pressing';
import { GRIP_WORDS, Grip } from './slide-row';
import { contactSoftness, fixedSoftness, rates } from './softness';

const grip = registers<Grip>(GRIP_WORDS * 16);
const word = registers<WideWord>();
const offset = registers<WideWord>();
const center = registers<WideVector>();

/** The more dominant of two bodies acts as if nothing could move it. @inline */
function gatherMasses(bundle: ContactBundle): void {
  word.gather(bundle.bodiesA, offsetof<Body>('inverseMass'));
  bundle.inverseMassA.copy(word.vector);
  const dominanceA = word.w;
  word.gather(bundle.bodiesB, offsetof<Body>('inverseMass'));
  bundle.inverseMassB.copy(word.vector);
  const dominanceB = word.w;
  grip.inertiaA.gather(bundle.bodiesA, offsetof<Body>('inverseInertia'));
  grip.inertiaB.gather(bundle.bodiesB, offsetof<Body>('inverseInertia'));

  const isUneven = f32x4.ne(dominanceA, dominanceB);
  const movesA = v128.and(f32x4.le(dominanceA, dominanceB), f32x4.lt(dominanceA, splat(IMMOVABLE)));
  const movesB = v128.and(f32x4.le(dominanceB, dominanceA), f32x4.lt(dominanceB, splat(IMMOVABLE)));
  bundle.setTargets(movesA, movesB);
  bundle.surface.biasRate = choose(isUneven, fixedSoftness.biasRate, contactSoftness.biasRate);
  bundle.surface.massScale = choose(isUneven, fixedSoftness.massScale, contactSoftness.massScale);
  if (!v128.any_true(isUneven)) return;
  bundle.inverseMassA.keepLanes(movesA);
  bundle.inverseMassB.keepLanes(movesB);
  grip.inertiaA.keepLanes(movesA);
  grip.inertiaB.keepLanes(movesB);
}

/** Builds the points' rows and warm starts them. Leaves the arms of `grip` at the centre of friction. @inline */
function preparePoints(bundle: ContactBundle, count: i32): void {
  const slop = splat(inUnits(SLOP));
  let load = zero();
  let weights = zero();
  center.clear();
  for (let index = 0; index < count; index++) {
    const row = bundle.point(index);
    const isUsed = i32x4.gt_s(grip.counts, i32x4.splat(index));
    word.gather(bundle.manifolds, pointField(index));
    grip.armB.copy(word.vector);
    grip.armA.setSum(word.vector, offset.vector);
    grip.aim(row.jacobian, bundle.normal);
    row.mass = keep(
      isUsed,
      reciprocalOrZero(add(bundle.surface.linearResponse, row.jacobian.couplingWith(row.jacobian))),
    );
    row.startGap = row.gap = word.w;
    row.total = zero();
    row.impulse = mul(
      keep(isUsed, rates.warmStart),
      bundle.manifolds.gather(offsetof<Manifold>('impulses') + <usize>index * 4),
    );
    row.jacobian.spinUp(row.impulse);
    load = add(load, row.impulse);

    // A point that does not touch yet has little say in where friction acts. Otherwise a spinning top would drift.
    const nearness = div(slop, add(slop, most(word.w, zero())));
    const weight = keep(isUsed, mul(nearness, nearness));
    center.addScaled(word.vector, weight);
    weights = add(weights, weight);
  }
  grip.armB.setScaled(center, reciprocalOrZero(weights));
  grip.armA.setSum(grip.armB, offset.vector);
  bundle.push(bundle.normal, load);
}

/** Builds the rows of a bundle whose manifolds are set, and warm starts it. Tells whether any of them can bounce. */
export function prepareContacts(bundle: ContactBundle, count: i32): bool {
  const manifolds = bundle.manifolds;
  bundle.bodiesA.word = manifolds.gather(offsetof<Manifold>('bodyA'));
  bundle.bodiesB.word = manifolds.gather(offsetof<Manifold>('bodyB'));
  grip.counts = manifolds.gather(offsetof<Manifold>('count'));
  offset.gather(manifolds, offsetof<Manifold>('offset'));
  gatherMasses(bundle);
  word.gather(manifolds, offsetof<Manifold>('normal'));
  bundle.normal.copy(word.vector);
  bundle.surface.friction = word.w;
  bundle.surface.linearResponse = bundle.linearCoupling(bundle.normal, bundle.normal);

  bundle.gatherVelocities();
  preparePoints(bundle, count);
  grip.lastImpulse.gather(manifolds, offsetof<Manifold>('frictionImpulse'));
  grip.surfaceVelocity.gather(manifolds, offsetof<Manifold>('surfaceVelocity'));
  bundle.friction(count).prepare(bundle, count, grip);
  bundle.scatterVelocities();
  return v128.any_true(f32x4.gt(offset.w, zero()));
}

/** Keeps the impulses for the next warm start, and the gaps for a pair that will be recycled. */
export function storeContacts(bundle: ContactBundle, count: i32): void {
  const manifolds = bundle.manifolds;
  const slop = splat(inUnits(SLOP));
  const counts = manifolds.gather(offsetof<Manifold>('count'));
  let isPressed = zero();
  for (let index = 0; index < count; index++) {
    const row = bundle.point(index);
    const isUsed = i32x4.gt_s(counts, i32x4.splat(index));
    manifolds.scatter(pointField(index) + 12, canonical(row.gap));
    manifolds.scatter(offsetof<Manifold>('impulses') + <usize>index * 4, canonical(row.impulse));
    manifolds.scatter(offsetof<Manifold>('totals') + <usize>index * 4, row.total);
    isPressed = v128.or(isPressed, keep(isUsed, v128.or(f32x4.lt(row.gap, slop), f32x4.gt(row.total, zero()))));
  }
  bundle.friction(count).store(bundle, count);
  reportPressed(manifolds, bits(isPressed));
}
