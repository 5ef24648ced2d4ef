// Continuous collision. A body that a step has moved far is swept back over its path, against static colliders and, if
// it is a bullet, moving ones too. It is put where it first met one, and keeps its velocity for the next step's contact.
import { turned } from '#math/rotation';
import { Transform } from '#math/transform';
import { Facet } from '#shapes/facet';
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { mayMeet } from '../broadphase/new-pairs';
import { commitProxies } from '../broadphase/proxies';
import { Tree } from '../broadphase/tree';
import { refit } from '../broadphase/tree-edits';
import { EventKind, raise } from '../events';
import { filterPair } from '../host';
import { Bounds } from '../math/bounds';
import { add, addScaled, negate, scale, splat, sub } from '../math/lanes';
import { cross, dot, length, withW } from '../math/vector';
import { List } from '../memory/list';
import { collect, Topic } from '../memory/outbox';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { guessAxis } from '../narrowphase/convex';
import { Pair } from '../narrowphase/pair';
import { findPair } from '../narrowphase/pairs';
import { isAlongOneWay } from '../narrowphase/refresh';
import { separate, separation } from '../narrowphase/separation';
import { Mesh } from '../shapes/mesh';
import { Shape, ShapeKind } from '../shapes/shape';
import { displace, followPose } from '../solver/integration';
import { SLOP, SWEEP_ALLOWANCE } from '../tolerances';
import { inUnits, timing, world } from '../world';

const MOST_ADVANCES: i32 = 64;
const MISS: f32 = 1;

const path = workspace<Bounds>();
const obstacles = workspace<List<Collider>>();
const leaves = workspace<List<i32>>();
const facet = workspace<Facet>();
const frameA = workspace<Transform>();
const frameB = workspace<Transform>();
const pose = workspace<Transform>();

/** Sets `pose` to `mover` in the frame of `obstacle`, at a fraction of the step just taken. */
function rewind(obstacle: Collider, mover: Collider, fraction: f32): void {
  const a = obstacle.body;
  const b = mover.body;
  obstacle.place(turned(a.rotation, scale(a.turn, fraction - 1)), frameA);
  mover.place(turned(b.rotation, scale(b.turn, fraction - 1)), frameB);
  pose.setRelative(frameA, frameB, addScaled(b.centerFrom(a), sub(b.shift, a.shift), fraction - 1));
}

/**
 * Conservative advancement (Mirtich, 1996) on the signed gap. Only sinking in counts as a hit, so a body can skim along
 * the ground and over its seams. `pose` must be at the start of the step.
 */
function timeOfImpact(obstacle: Collider, piece: Shape, mover: Collider, guess: v128): f32 {
  const a = obstacle.body;
  const b = mover.body;
  const shift = sub(b.shift, a.shift);
  const travel = length(shift) + length(a.turn) * obstacle.reach + length(b.turn) * mover.reach;
  const allowance = max(SWEEP_ALLOWANCE * mover.shape.innerRadius, inUnits(SLOP));
  // A shape with no thickness is given one, since a little way in would be through.
  const skin: f32 = mover.shape.innerRadius < inUnits(SLOP) ? 2 * inUnits(SLOP) : 0;
  let direction = guess;
  let fraction: f32 = 0;
  let surface: f32 = 0;
  let rate: f32 = 0;
  for (let advance = 0; advance < MOST_ADVANCES; advance++) {
    separate(piece, mover.shape, pose, direction, 0, travel * (1 - fraction) + skin);
    direction = separation.normal;
    const gap = separation.gap - skin;
    const normal = frameA.rotate(direction);
    if (advance === 0) surface = min<f32>(gap, 0);
    if (gap < surface - 0.6 * allowance) {
      if (!isAlongOneWay(obstacle, mover, normal)) return MISS;
      // Going back at the fastest rate leaves it a little way in, so that the next step is sure to find the contact.
      return max<f32>(fraction - (surface - inUnits(SLOP) / 4 - gap) / rate, 0);
    }
    rate =
      length(cross(a.turn, normal)) * obstacle.reach + length(cross(b.turn, normal)) * mover.reach - dot(shift, normal);
    const room = gap - (surface - allowance);
    if (room >= rate * (1 - fraction)) return MISS;
    fraction += room / rate;
    rewind(obstacle, mover, fraction);
  }
  return fraction;
}

function sweepMesh(obstacle: Collider, mover: Collider): f32 {
  const mesh = changetype<Mesh>(obstacle.shape);
  rewind(obstacle, mover, 1);
  const end = pose.apply(mover.shape.center);
  rewind(obstacle, mover, 0);
  const start = pose.apply(mover.shape.center);
  const bulge: f32 = 0.5 * (length(mover.body.turn) * mover.reach + length(obstacle.body.turn) * obstacle.reach);
  path.set(start, splat(mover.shape.outerRadius + bulge));
  path.stretch(sub(end, start));
  leaves.clear();
  mesh.tree.search<i32>(path, leaves);
  let first = MISS;
  for (let index = 0; index < leaves.length; index++) {
    mesh.readFacet(leaves.get(index), start, facet);
    // A body that stays its own radius clear of the plane needs no closer look.
    const nearest = min(dot(sub(start, facet.a), facet.core), dot(sub(end, facet.a), facet.core));
    if (nearest > mover.shape.outerRadius + bulge) continue;
    rewind(obstacle, mover, 0);
    first = min(first, timeOfImpact(obstacle, facet, mover, facet.core));
  }
  return first;
}

function sweepPair(obstacle: Collider, mover: Collider): f32 {
  if (obstacle.isSensor || obstacle.shape.kind === ShapeKind.User || !mayMeet(obstacle, mover)) return MISS;
  const isHooked = obstacle.isHooked || mover.isHooked;
  if (isHooked || obstacle.isOneWay || mover.isOneWay) {
    const pair = findPair(obstacle, mover);
    if (pair !== null && pair.isPassing) return MISS;
  }
  let fraction = MISS;
  if (obstacle.shape.kind === ShapeKind.Mesh) fraction = sweepMesh(obstacle, mover);
  else {
    rewind(obstacle, mover, 0);
    fraction = timeOfImpact(obstacle, obstacle.shape, mover, guessAxis(obstacle.shape, mover.shape, pose));
  }
  return fraction < MISS && isHooked && !filterPair(changetype<usize>(obstacle), changetype<usize>(mover))
    ? MISS
    : fraction;
}

/** Fills `obstacles` with the colliders of a tree that are near the path of `mover`. */
function findObstacles(mover: Collider, tree: Tree): void {
  mover.measure(length(mover.body.turn) * mover.reach, path);
  path.stretch(negate(mover.body.shift));
  obstacles.clear();
  tree.search<Collider>(path, obstacles);
}

/** Finds how far a body gets among the colliders of one tree. */
function sweepBody(body: Body, tree: Tree): void {
  body.sweptFraction = MISS;
  let firstSerial: u32 = 0;
  for (let mover = body.firstCollider; mover !== null; mover = mover.next) {
    if (mover.isSensor || mover.shape.kind >= ShapeKind.Mesh) continue;
    findObstacles(mover, tree);
    for (let index = 0; index < obstacles.length; index++) {
      const obstacle = obstacles.get(index);
      const fraction = sweepPair(obstacle, mover);
      if (fraction > body.sweptFraction || (fraction === body.sweptFraction && obstacle.serial >= firstSerial))
        continue;
      body.sweptFraction = fraction;
      // What a bullet hits goes on, and takes it along. Two bullets both stop.
      body.carriedShift = obstacle.body.isBullet && obstacle.body.isDynamic ? f32x4(0, 0, 0, 0) : obstacle.body.shift;
      firstSerial = obstacle.serial;
    }
  }
}

function pullBack(body: Body): void {
  const lost: f32 = 1 - body.sweptFraction;
  if (lost === 0) return;
  const shift = scale(sub(body.carriedShift, body.shift), lost);
  displace(body, shift, scale(body.turn, -lost));
  body.shift = add(body.shift, shift);
  body.turn = scale(body.turn, 1 - lost);
  followPose(body);
  let isFlying = body.firstJoint === null;
  for (let link = body.firstPair; link !== null; link = link.next) {
    link.ownerAs<Pair>().expire();
    if (link.ownerAs<Pair>().isTouching && !link.ownerAs<Pair>().isSensor) isFlying = false;
  }
  // The speed that it would have gained in the lost time would make every bounce higher.
  if (isFlying) body.velocity = addScaled(body.velocity, withW(body.velocityGain, 0), -lost * <f32>world.substeps);
}

/** Whether a step has taken `mover` into a sensor and out again, so that no pair saw them overlap. */
function hasCrossed(sensor: Collider, mover: Collider): bool {
  if (!sensor.isSensor || sensor.isPart || sensor.shape.kind >= ShapeKind.Mesh || !mayMeet(sensor, mover)) return false;
  const pair = findPair(sensor, mover);
  if (pair !== null && pair.isTouching) return false;
  rewind(sensor, mover, 1);
  separate(sensor.shape, mover.shape, pose, guessAxis(sensor.shape, mover.shape, pose), 0, 0);
  if (separation.gap <= 0) return false;
  rewind(sensor, mover, 0);
  if (timeOfImpact(sensor, sensor.shape, mover, guessAxis(sensor.shape, mover.shape, pose)) === MISS) return false;
  return !(sensor.isHooked || mover.isHooked) || filterPair(changetype<usize>(sensor), changetype<usize>(mover));
}

/** Raises a start and an end for each static sensor that a body has crossed. */
function reportCrossings(body: Body): void {
  for (let mover = body.firstCollider; mover !== null; mover = mover.next) {
    if (mover.isSensor || mover.isPart || mover.shape.kind >= ShapeKind.Mesh) continue;
    findObstacles(mover, world.staticTree);
    sortByKey<Collider>(obstacles);
    for (let index = 0; index < obstacles.length; index++) {
      const sensor = obstacles.get(index);
      if (!hasCrossed(sensor, mover)) continue;
      const older = sensor.serial < mover.serial ? sensor : mover;
      const newer = older === sensor ? mover : sensor;
      raise(EventKind.CollisionStart, older.handle, newer.handle);
      raise(EventKind.CollisionEnd, older.handle, newer.handle);
    }
  }
}

export function sweepFastBodies(): void {
  const bodies = collect<Body>(Topic.FastBodies);
  // All bullets are swept before any is moved, so their order does not matter.
  let hasBullets = false;
  for (let index = 0; index < bodies.length; index++) {
    if (!bodies.get(index).isBullet) continue;
    if (!hasBullets) refit(world.movingTree);
    hasBullets = true;
    sweepBody(bodies.get(index), world.movingTree);
  }
  for (let index = 0; hasBullets && index < bodies.length; index++)
    if (bodies.get(index).isBullet) pullBack(bodies.get(index));
  for (let index = 0; index < bodies.length; index++) {
    sweepBody(bodies.get(index), world.staticTree);
    pullBack(bodies.get(index));
  }
  if (timing.reportsCollisions) {
    sortByKey<Body>(bodies);
    for (let index = 0; index < bodies.length; index++) reportCrossings(bodies.get(index));
  }
  bodies.clear();
  commitProxies();
}
