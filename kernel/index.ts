// The kernel as the host sees it. The build turns these exports, and the layouts of the records, into TypeScript.
import { noRotation } from '#math/rotation';
import { Body, BodyType } from './bodies/body';
import { createBody } from './bodies/body-edits';
import { Collider } from './bodies/collider';
import { Tree } from './broadphase/tree';
import { events } from './events';
import { putVector } from './memory/exchange';
import { KeySet } from './memory/key-set';
import { List, listIn, Records } from './memory/list';
import { scratchRegion, shapeRegion, stateRegion } from './memory/region';
import { WORKSPACE_BYTES } from './memory/workspace';
import { listedPairs } from './narrowphase/graph';
import { Manifold, manifoldTail } from './narrowphase/manifold';
import { ActivePair } from './narrowphase/pair';
import { queryFilter } from './queries/filter';
import { candidates } from './queries/overlaps';
import { rayHits } from './queries/rays';
import { Joint } from './solver/joint';
import { world } from './world';

export { attachCollider } from './bodies/attachment';
export {
  createBody,
  destroyBody,
  planJourney,
  setBodyEnabled,
  setBodyType,
  setMass,
  setPose,
  setVelocity,
} from './bodies/body-edits';
export { createCollider, destroyCollider, refreshCollider, setColliderDirections } from './bodies/collider-edits';
export { applyLoad, readVelocityAt } from './bodies/forces';
export { correctShift, correctTurn, readPoseAfter } from './bodies/progress';
export { endShift, hasBeenHelped, serve, setThreads } from './crew';
export { wake, wakeAround } from './islands/wake';
export { bytesInUse } from './memory/region';
export { ensurePair, listPairs, readManifold, readManifoldPoint, writeManifold } from './narrowphase/graph';
export { manifoldTail, pointField } from './narrowphase/manifold';
export { activatePair, destroyPair } from './narrowphase/pairs';
export { findCandidates } from './queries/overlaps';
export { castRay, castRays } from './queries/rays';
export { createHull } from './shapes/hull-builder';
export { createMesh } from './shapes/mesh-builder';
export { createPrimitive, destroyShape } from './shapes/primitives';
export { stage } from './shapes/staging';
export { configureJoint, createJoint, destroyJoint, setJointFrames, setJointRows } from './solver/joints';
export { adoptBounds, adoptJoint, adoptManifold, adoptPair, beginAdoption, cacheOf, listOwnPairs } from './state/adopt';
export { countThings, hadTooManyPairs, hasRoomToAdd } from './state/room';
export { step } from './step';
export { validateBody, validateTrees } from './validate';

/** Lays out an empty world in a memory of zeros. */
export function open(): void {
  stateRegion.open();
  shapeRegion.open();
  scratchRegion.open();
  world.staticTree = Tree.create(stateRegion, offsetof<Collider>('slot'));
  world.movingTree = Tree.create(stateRegion, offsetof<Collider>('slot'));
  world.movedColliders = listIn<List<Collider>>(stateRegion);
  world.pairKeys = KeySet.create(stateRegion);
  world.awakeBodies = listIn<List<Body>>(stateRegion);
  world.dozedBodies = listIn<List<Body>>(stateRegion);
  world.activePairs = listIn<Records<ActivePair>>(stateRegion);
  world.activeManifolds = listIn<List<Manifold>>(stateRegion);
  world.manifoldBuckets = listIn<List<u8>>(stateRegion);
  world.activeJoints = listIn<List<Joint>>(stateRegion);

  putVector(1, noRotation());
  world.idleBody = createBody(BodyType.Static, -1);
  world.idleManifold = stateRegion.create<Manifold>(manifoldTail());
  world.idleManifold.bodyA = world.idleManifold.bodyB = world.idleBody;
  world.idleManifold.normal = f32x4(0, 1, 0, 0);
}

/** Zeroed memory for the workspace of one more thread. */
export function newWorkspace(): usize {
  const start = scratchRegion.allocate(WORKSPACE_BYTES);
  memory.fill(start, 0, WORKSPACE_BYTES);
  return start;
}

/** The records of the stepping thread's workspace that the host reads or writes. */
export enum Port {
  Events,
  ListedPairs,
  Candidates,
  RayHits,
  QueryFilter,
}

export function addressOfPort(port: Port): usize {
  if (port === Port.Events) return changetype<usize>(events);
  if (port === Port.ListedPairs) return changetype<usize>(listedPairs);
  if (port === Port.Candidates) return changetype<usize>(candidates);
  return port === Port.RayHits ? changetype<usize>(rayHits) : changetype<usize>(queryFilter);
}
