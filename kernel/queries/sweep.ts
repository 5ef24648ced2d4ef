// Continuous collision. A body that a step has moved far is swept back over its path, against static colliders and, if
// it is a bullet, moving ones too. It is put where it first met one, and keeps its velocity for the next step's contact.
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { mayMeet } from '../broadphase/new-pairs';
import { commitProxies } from '../broadphase/proxies';
import { Tree } from '../broadphase/tree';
import { refit } from '../broadphase/tree-edits';
import { EventKind, raise } from '../events';
import { filterPair } from '../host';
import { Bounds } from '../math/bounds';
import { add, addScaled, negate, scale, sub } from '../math/lanes';
import { length, withW } from '../math/vector';
import { List } from '../memory/list';
import { collect, Topic } from '../memory/outbox';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { Pair } from '../narrowphase/pair';
import { findPair } from '../narrowphase/pairs';
import { ShapeKind } from '../shapes/shape';
import { displace, followPose } from '../solver/integration';
import { timing, world } from '../world';
import { MISS } from './advance';
import { endsApart, timeOfImpact } from './impact';

const path = workspace<Bounds>();
const obstacles = workspace<List<Collider>>();

function sweepPair(obstacle: Collider, mover: Collider): f32 {
  if (obstacle.isSensor || obstacle.shape.kind === ShapeKind.User || !mayMeet(obstacle, mover)) return MISS;
  const isHooked = obstacle.isHooked || mover.isHooked;
  if (isHooked || obstacle.isOneWay || mover.isOneWay) {
    const pair = findPair(obstacle, mover);
    if (pair !== null && pair.isPassing) return MISS;
  }
  const fraction = timeOfImpact(obstacle, mover);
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
    if (mover.isSensor || mover.shape.kind > ShapeKind.Mesh) continue;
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
  if (!endsApart(sensor, mover) || timeOfImpact(sensor, mover) === MISS) return false;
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
