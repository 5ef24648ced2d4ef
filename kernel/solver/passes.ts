// The passes of the solver, each over a range of tasks.
import { at } from '../math/lanes';
import { WideWord } from '../math/word';
import { Manifold } from '../narrowphase/manifold';
import { timing, world } from '../world';
import { bounce, measureApproach } from './bounce';
import { ContactBundle } from './contact-bundle';
import { prepareContacts, storeContacts } from './contact-rows';
import { Joint } from './joint';
import { JointBundle } from './joint-bundle';
import { approaches, bundleMemory, orderedManifolds, Task, tasks } from './schedule';

/** @inline */
function bundleOf<T>(task: Task): T {
  return changetype<T>(bundleMemory.data + task.offset);
}

/** @inline */
function approachOf(index: i32): WideWord {
  return at<WideWord>(approaches.data, <usize>index * 4);
}

export function prepareTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    const lanes = <i32>task.lanes;
    if (task.points === 0) {
      const bundle = bundleOf<JointBundle>(task);
      for (let lane = 0; lane < 4; lane++)
        bundle.joints.setRecord<Joint>(lane, world.activeJoints.get(task.first + (lane < lanes ? lane : 0)));
      bundle.prepare(lanes);
      continue;
    }
    const bundle = bundleOf<ContactBundle>(task);
    for (let lane = 0; lane < 4; lane++) {
      bundle.manifolds.setRecord<Manifold>(
        lane,
        lane < lanes ? orderedManifolds.get(task.first + lane) : world.idleManifold,
      );
    }
    if (!prepareContacts(bundle, task.points)) continue;
    task.canBounce = timing.canBounce = true;
    measureApproach(bundle, task.points, approachOf(index));
  }
}

function solveJoints(bundle: JointBundle, isSoft: bool): void {
  bundle.gatherVelocities();
  if (isSoft && timing.substepIndex > 0) bundle.followBodies();
  bundle.solve(isSoft);
  bundle.scatterVelocities();
}

export function pushTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.points === 0) solveJoints(bundleOf<JointBundle>(task), true);
    else bundleOf<ContactBundle>(task).pushApart(task.points);
  }
}

export function relaxTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.points === 0) solveJoints(bundleOf<JointBundle>(task), false);
    else bundleOf<ContactBundle>(task).relax(task.points);
  }
}

export function bounceTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.canBounce) bounce(bundleOf<ContactBundle>(task), task.points, approachOf(index));
  }
}

export function storeTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.points === 0) bundleOf<JointBundle>(task).store();
    else storeContacts(bundleOf<ContactBundle>(task), task.points);
  }
}
