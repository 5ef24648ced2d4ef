// One step of the simulation, from top to bottom.
import { restartBody } from './bodies/attachment';
import { Body } from './bodies/body';
import { createFoundPairs, maintainTrees } from './broadphase/new-pairs';
import { commitProxies } from './broadphase/proxies';
import { beginShift, endShift, isShared, run } from './crew';
import { EventKind, raise } from './events';
import { solveConstraints, stageEnded } from './host';
import { sleepRestingIslands } from './islands/sleep';
import { numberIn } from './memory/exchange';
import { collect, Topic } from './memory/outbox';
import { sortByKey } from './memory/sort';
import { collideHostPairs } from './narrowphase/host-pairs';
import { settlePairs, startPressedPairs } from './narrowphase/update';
import { sweepFastBodies } from './queries/sweep';
import { breakStrainedJoints } from './solver/joints';
import { colorEnds, schedule, tasks } from './solver/schedule';
import { tuneSoftness } from './solver/softness';
import { runRange, Stage } from './stages';
import { timing, world } from './world';

/** The parts of a step that a profile times. */
export enum Phase {
  BroadPhase,
  NarrowPhase,
  Prepare,
  Solve,
  Finish,
  Sweep,
  Sleep,
}

// The fewest turns for which sharing a stage among threads pays.
const FEW_SEARCHES: i32 = 32;
const FEW_PAIRS: i32 = 128;
const FEW_BODIES: i32 = 256;
const FEW_TASKS: i32 = 24;

/** @inline */
function endPhase(phase: Phase): void {
  if (timing.isProfiled) stageEnded(phase);
}

function forEachBody(stage: Stage): void {
  run(stage, 0, world.awakeBodies.length, FEW_BODIES);
}

/** The tasks are in order of colour, so one thread can run straight through them. */
function forEachColor(stage: Stage): void {
  let start = 0;
  for (let color = 0; isShared() && color < colorEnds.length; color++) {
    run(stage, start, colorEnds.get(color), FEW_TASKS);
    start = colorEnds.get(color);
  }
  runRange(stage, start, tasks.length);
}

function findContacts(): void {
  maintainTrees();
  run(Stage.FindPairs, 0, world.movedColliders.length, FEW_SEARCHES);
  createFoundPairs();
  endPhase(Phase.BroadPhase);
  run(Stage.UpdatePairs, 0, world.activePairs.length, FEW_PAIRS);
  collideHostPairs();
  settlePairs();
  endPhase(Phase.NarrowPhase);
}

function solve(): void {
  tuneSoftness();
  schedule();
  timing.canBounce = false;
  forEachBody(Stage.BeginBodies);
  forEachColor(Stage.Prepare);
  endPhase(Phase.Prepare);
  for (let substep = 0; substep < world.substeps; substep++) {
    timing.substepIndex = substep;
    if (substep > 0) forEachBody(Stage.IntegrateVelocities);
    forEachColor(Stage.Push);
    forEachBody(Stage.IntegratePositions);
    if (timing.hasUserConstraints) solveConstraints();
    forEachColor(substep < world.substeps - 1 || timing.canBounce ? Stage.Relax : Stage.RelaxAndStore);
  }
  if (timing.canBounce) {
    forEachColor(Stage.Bounce);
    run(Stage.Store, 0, tasks.length, FEW_TASKS);
  }
  endPhase(Phase.Solve);
}

function restartSpoiledBodies(): void {
  const bodies = collect<Body>(Topic.SpoiledBodies);
  sortByKey<Body>(bodies);
  for (let index = 0; index < bodies.length; index++) {
    if (index > 0 && bodies.get(index) === bodies.get(index - 1)) continue;
    raise(EventKind.BodyFault, bodies.get(index).handle, 0);
    restartBody(bodies.get(index));
  }
  bodies.clear();
}

/** Slot 0 holds the length of the step in seconds. */
export function step(): void {
  const substep = numberIn(0) / <f32>world.substeps;
  timing.step = numberIn(0);
  timing.substep = substep;
  timing.inverseSubstep = 1 / substep;
  world.dozedBodies.clear();
  if (world.awakeBodies.length >= FEW_BODIES) beginShift();
  findContacts();
  solve();
  forEachBody(Stage.FinishBodies);
  endShift();
  commitProxies();
  endPhase(Phase.Finish);
  sweepFastBodies();
  endPhase(Phase.Sweep);
  startPressedPairs();
  breakStrainedJoints();
  restartSpoiledBodies();
  sleepRestingIslands();
  endPhase(Phase.Sleep);
}
