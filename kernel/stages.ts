// A stage is a loop over a range of indices whose turns do not depend on each other, so threads can share it out.
import { findPairs } from './broadphase/new-pairs';
import { updatePairs } from './narrowphase/update';
import { beginBodies, finishBodies, integratePositions, integrateVelocities } from './solver/integration';
import { bounceTasks, prepareTasks, pushTasks, relaxAndStoreTasks, relaxTasks, storeTasks } from './solver/passes';

export enum Stage {
  FindPairs,
  UpdatePairs,
  BeginBodies,
  Prepare,
  IntegrateVelocities,
  Push,
  IntegratePositions,
  Relax,
  RelaxAndStore,
  Bounce,
  Store,
  FinishBodies,
}

export function runRange(stage: Stage, start: i32, end: i32): void {
  switch (stage) {
    case Stage.FindPairs:
      findPairs(start, end);
      break;
    case Stage.UpdatePairs:
      updatePairs(start, end);
      break;
    case Stage.BeginBodies:
      beginBodies(start, end);
      break;
    case Stage.Prepare:
      prepareTasks(start, end);
      break;
    case Stage.IntegrateVelocities:
      integrateVelocities(start, end);
      break;
    case Stage.Push:
      pushTasks(start, end);
      break;
    case Stage.IntegratePositions:
      integratePositions(start, end);
      break;
    case Stage.Relax:
      relaxTasks(start, end);
      break;
    case Stage.RelaxAndStore:
      relaxAndStoreTasks(start, end);
      break;
    case Stage.Bounce:
      bounceTasks(start, end);
      break;
    case Stage.Store:
      storeTasks(start, end);
      break;
    case Stage.FinishBodies:
      finishBodies(start, end);
      break;
  }
}
