// Between manifolds and bundles: rows are built at the start of a step, and their results are stored at its end.
import { Body, IMMOVABLE } from '../../bodies/body';
import { WideSymmetric, WideVector } from '../../math/3d/wide';
import {
  add,
  addProduct,
  bits,
  canonical,
  choose,
  div,
  keep,
  most,
  mul,
  reciprocalOrZero,
  splat,
  sub,
  zero,
} from '../../math/lanes';
import { WideWord } from '../../math/word';
import { workspace } from '../../memory/workspace';
import { Manifold, pointField } from '../../narrowphase/manifold';
import { SLOP } from '../../tolerances';
import { inUnits } from '../../world';
import { reportPressed } from '../pressing';
import { contactSoftness, fixedSoftness, rates } from '../softness';
import { ContactBundle, Friction, SlideRow } from './contact-bundle';

const inertiaA = workspace<WideSymmetric>();
const inertiaB = workspace<WideSymmetric>();
const word = workspace<WideWord>();
const offset = workspace<WideWord>();
const center = workspace<WideVector>();
const armA = workspace<WideVector>();
const points = workspace<WideWord>(3 * offsetof<WideWord>());

/** @inline */
function vectorOf(wide: WideWord): WideVector {
  return changetype<WideVector>(wide);
}

/** @inline */
function pointAt(index: i32): WideWord {
  return changetype<WideWord>(changetype<usize>(points) + <usize>index * offsetof<WideWord>());
}

/** The more dominant of two bodies acts as if nothing could move it. @inline */
function gatherMasses(bundle: ContactBundle): void {
  word.gather(bundle.bodiesA, offsetof<Body>('inverseMass'));
  bundle.inverseMassA.copy(vectorOf(word));
  const dominanceA = word.w;
  word.gather(bundle.bodiesB, offsetof<Body>('inverseMass'));
  bundle.inverseMassB.copy(vectorOf(word));
  const dominanceB = word.w;
  inertiaA.gather(bundle.bodiesA, offsetof<Body>('inverseInertia'));
  inertiaB.gather(bundle.bodiesB, offsetof<Body>('inverseInertia'));

  const isUneven = f32x4.ne(dominanceA, dominanceB);
  const movesA = v128.and(f32x4.le(dominanceA, dominanceB), f32x4.lt(dominanceA, splat(IMMOVABLE)));
  const movesB = v128.and(f32x4.le(dominanceB, dominanceA), f32x4.lt(dominanceB, splat(IMMOVABLE)));
  bundle.setTargets(movesA, movesB);
  bundle.surface.biasRate = choose(isUneven, fixedSoftness.biasRate, contactSoftness.biasRate);
  bundle.surface.massScale = choose(isUneven, fixedSoftness.massScale, contactSoftness.massScale);
  if (!v128.any_true(isUneven)) return;
  bundle.inverseMassA.keepLanes(movesA);
  bundle.inverseMassB.keepLanes(movesB);
  inertiaA.keepLanes(movesA);
  inertiaB.keepLanes(movesB);
}

/** Builds the points' rows and warm starts them. Leaves the centre of friction, from B's centre, in `center`. @inline */
function preparePoints(bundle: ContactBundle, count: i32, counts: v128): void {
  const slop = splat(inUnits(SLOP));
  let load = zero();
  let weights = zero();
  center.clear();
  for (let index = 0; index < count; index++) {
    const row = bundle.point(index);
    const point = pointAt(index);
    const isUsed = i32x4.gt_s(counts, i32x4.splat(index));
    point.gather(bundle.manifolds, pointField(index));
    armA.setSum(vectorOf(point), vectorOf(offset));
    row.jacobian.setPush(bundle.normal, armA, vectorOf(point));
    row.jacobian.respond(inertiaA, inertiaB);
    row.mass = keep(
      isUsed,
      reciprocalOrZero(add(bundle.surface.linearResponse, row.jacobian.couplingWith(row.jacobian))),
    );
    row.startGap = row.gap = point.w;
    row.total = zero();
    row.impulse = mul(
      keep(isUsed, rates.warmStart),
      bundle.manifolds.gather(offsetof<Manifold>('impulses') + <usize>index * 4),
    );
    row.jacobian.spinUp(row.impulse);
    load = add(load, row.impulse);

    // A point that does not touch yet has little say in where friction acts. Otherwise a spinning top would drift.
    const nearness = div(slop, add(slop, most(point.w, zero())));
    const weight = keep(isUsed, mul(nearness, nearness));
    center.addScaled(vectorOf(point), weight);
    weights = add(weights, weight);
  }
  center.setScaled(center, reciprocalOrZero(weights));
  bundle.push(bundle.normal, load);
}

/** @inline */
function prepareSlideRow(row: SlideRow): void {
  row.jacobian.setPush(row.direction, armA, center);
  row.jacobian.respond(inertiaA, inertiaB);
  row.impulse = mul(row.direction.dot(vectorOf(word)), rates.warmStart);
}

/** @inline */
function slideCoupling(bundle: ContactBundle, a: SlideRow, b: SlideRow): v128 {
  return add(bundle.linearCoupling(a.direction, b.direction), a.jacobian.couplingWith(b.jacobian));
}

/** `word` holds the last friction impulse. @inline */
function prepareSliding(bundle: ContactBundle, friction: Friction): void {
  const first = friction.slide(0);
  const second = friction.slide(1);
  bundle.normal.findTangents(first.direction, second.direction);
  armA.setSum(center, vectorOf(offset));
  prepareSlideRow(first);
  prepareSlideRow(second);

  let xx = slideCoupling(bundle, first, first);
  let yy = slideCoupling(bundle, second, second);
  const xy = slideCoupling(bundle, first, second);
  // Working with shares of the trace keeps the determinant within f32 at any mass. The small addition keeps the
  // matrix invertible when locked axes leave only one direction to slide in.
  const inverseTrace = reciprocalOrZero(add(xx, yy));
  xx = addProduct(splat(1e-5), xx, inverseTrace);
  yy = addProduct(splat(1e-5), yy, inverseTrace);
  const mixed = mul(xy, inverseTrace);
  const factor = div(inverseTrace, sub(mul(xx, yy), mul(mixed, mixed)));
  const mass = friction.slideMass;
  mass.first = mul(yy, factor);
  mass.second = mul(xx, factor);
  mass.mixed = f32x4.neg(mul(mixed, factor));
  mass.least = div(inverseTrace, add(most(xx, yy), f32x4.abs(mixed)));
  bundle.slideBy(friction, first.impulse, second.impulse);
}

/** @inline */
function prepareTwist(bundle: ContactBundle, count: i32, counts: v128): void {
  const row = bundle.friction(count).twist;
  const twists = i32x4.gt_s(counts, i32x4.splat(1));
  for (let index = 0; index < count; index++) {
    armA.setDifference(vectorOf(pointAt(index)), center);
    bundle.point(index).lever = f32x4.sqrt(armA.dot(armA));
  }
  inertiaA.multiply(bundle.normal, row.responseA);
  inertiaB.multiply(bundle.normal, row.responseB);
  row.mass = keep(twists, reciprocalOrZero(add(bundle.normal.dot(row.responseA), bundle.normal.dot(row.responseB))));
  row.impulse = keep(twists, mul(word.w, rates.warmStart));
  row.spinUp(row.impulse);
}

/** Builds the rows of a bundle whose manifolds are set, and warm starts it. Tells whether any of them can bounce. */
export function prepareContacts(bundle: ContactBundle, count: i32): bool {
  const manifolds = bundle.manifolds;
  bundle.bodiesA.word = manifolds.gather(offsetof<Manifold>('bodyA'));
  bundle.bodiesB.word = manifolds.gather(offsetof<Manifold>('bodyB'));
  const counts = manifolds.gather(offsetof<Manifold>('count'));
  offset.gather(manifolds, offsetof<Manifold>('offset'));
  gatherMasses(bundle);
  word.gather(manifolds, offsetof<Manifold>('normal'));
  bundle.normal.copy(vectorOf(word));
  bundle.surface.friction = word.w;
  bundle.surface.linearResponse = bundle.linearCoupling(bundle.normal, bundle.normal);

  bundle.gatherVelocities();
  preparePoints(bundle, count, counts);
  word.gather(manifolds, offsetof<Manifold>('frictionImpulse'));
  const friction = bundle.friction(count);
  prepareSliding(bundle, friction);
  if (count > 1) prepareTwist(bundle, count, counts);
  else bundle.point(0).lever = zero();
  bundle.scatterVelocities();

  armA.gather(manifolds, offsetof<Manifold>('surfaceVelocity'));
  friction.slide(0).targetSpeed = armA.dot(friction.slide(0).direction);
  friction.slide(1).targetSpeed = armA.dot(friction.slide(1).direction);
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
  const friction = bundle.friction(count);
  vectorOf(word).clear();
  vectorOf(word).addScaled(friction.slide(0).direction, friction.slide(0).impulse);
  vectorOf(word).addScaled(friction.slide(1).direction, friction.slide(1).impulse);
  word.w = count > 1 ? canonical(friction.twist.impulse) : zero();
  word.scatter(manifolds, offsetof<Manifold>('frictionImpulse'));
  reportPressed(manifolds, bits(isPressed));
}
