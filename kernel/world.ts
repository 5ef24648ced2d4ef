import { Body } from './bodies/body';
import { Collider } from './bodies/collider';
import { Tree } from './broadphase/tree';
import { SCRATCH, WORLD } from './memory/addresses';
import { KeySet } from './memory/key-set';
import { List, Records } from './memory/list';
import { Manifold } from './narrowphase/manifold';
import { ActivePair } from './narrowphase/pair';
import { Joint } from './solver/joint';

/**
 * The root of the simulation state. No result depends on the order of its lists or the form of its trees, only on
 * serial numbers and colours.
 */
@unmanaged
export class World {
  gravity!: v128;
  /** How many of the world's units make a metre. */
  lengthUnit!: f32;
  substeps!: i32;
  allowsSleep!: bool;
  /** `activeJoints` is in the order in which it is bundled. */
  jointsAreSorted!: bool;
  /** Bodies, colliders and joints are numbered in order of creation. */
  nextSerial!: u32;
  /** s since islands were last traced. */
  sleepClock!: f32;
  stepsSinceRebuild!: i32;
  /** s. The substep for which the stored impulses hold. */
  lastSubstep!: f32;

  staticTree!: Tree;
  movingTree!: Tree;
  /** Colliders whose bounds have changed since they last looked for pairs. */
  movedColliders!: List<Collider>;
  pairKeys!: KeySet;

  awakeBodies!: List<Body>;
  /** Bodies that moved in the last step and then fell asleep. */
  dozedBodies!: List<Body>;
  activePairs!: Records<ActivePair>;
  activeManifolds!: List<Manifold>;
  /** The colour and point count of each active manifold, kept apart so that sorting them reads little. */
  manifoldBuckets!: List<u8>;
  activeJoints!: List<Joint>;
  touchingCount!: i32;
  meshPairCount!: i32;

  /** Stand in for the unused lanes of a bundle. */
  idleBody!: Body;
  idleManifold!: Manifold;
}

export const world = changetype<World>(WORLD);

/** A tolerance in the world's own unit of length. @inline */
export function inUnits(metres: f32): f32 {
  return metres * world.lengthUnit;
}

/** What holds for the step under way. */
@unmanaged
export class Timing {
  /** s */
  step!: f32;
  substep!: f32;
  inverseSubstep!: f32;
  substepIndex!: i32;
  /** Some manifold has restitution. */
  canBounce!: bool;
  /** The host wants to hear when each stage ends. */
  isProfiled!: bool;
  /** The host has users' constraints to run in each substep. */
  hasUserConstraints!: bool;
  /** The host has listeners for collisions. */
  reportsCollisions!: bool;
  /** There was no room to list all new pairs. */
  hasMissedPairs!: bool;
}

export const timing = changetype<Timing>(SCRATCH);
