// The passes of the solver, each over a range of tasks.
import { MAX_POINTS } from '#narrowphase/reduce';
import { at } from '../math/lanes';
import { WideWord } from '../math/word';
import { prefetch } from '../memory/prefetch';
import { Manifold, pointField } from '../narrowphase/manifold';
import { timing, world } from '../world';
import { bounce, measureApproach } from './bounce';
import { ContactBundle } from './contact-bundle';
import { prepareContacts, storeContacts } from './contact-rows';
import { Joint } from './joint';
import { JointBundle } from './joint-bundle';
import { findRedundancy } from './redundancy';
import { approaches, bundleMemory, orderedManifolds, Task, tasks } from './schedule';

/** @inline */
function bundleOf<T>(task: Task): T {
  return changetype<T>(bundleMemory.data + task.offset);
}

/** @inline */
function approachOf(index: i32): WideWord {
  return at<WideWord>(approaches.data, <usize>index * 4);
}

/** How many tasks have their constraints fetched from memory together. */
const BATCH: i32 = 8;

/** Joints are fetched from `jointField` on. @inline */
function prefetchConstraints(start: i32, end: i32, jointField: usize): void {
  for (let index = start; index < min(start + BATCH, end); index++) {
    const task = tasks.at(index);
    for (let next = task.first; next < task.first + task.lanes; next++) {
      if (task.points === 0) prefetch<Joint>(world.activeJoints.get(next), jointField, offsetof<Joint>());
      else prefetch<Manifold>(orderedManifolds.get(next), 0, pointField(MAX_POINTS));
    }
  }
}

function preparePivots(bundle: JointBundle, lanes: i32): void {
  bundle.prepare(lanes, 0);
}

function prepareJoints(bundle: JointBundle, task: Task): void {
  const lanes = <i32>task.lanes;
  for (let lane = 0; lane < 4; lane++) {
    bundle.joints.setRecord<Joint>(lane, world.activeJoints.get(task.first + (lane < lanes ? lane : 0)));
  }
  const count = world.activeJoints.get(task.first).rowCount;
  task.isPivots = count === 0;
  if (count === 0) preparePivots(bundle, lanes);
  else prepareRows(bundle, lanes, count);
  findRedundancy(bundle);
}

function prepareRows(bundle: JointBundle, lanes: i32, count: i32): void {
  bundle.prepare(lanes, count);
}

export function prepareTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    if ((index - start) % BATCH === 0) prefetchConstraints(index, end, 0);
    const task = tasks.at(index);
    const lanes = <i32>task.lanes;
    if (task.points === 0) {
      prepareJoints(bundleOf<JointBundle>(task), task);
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

/** @inline */
function solveJoints(bundle: JointBundle, count: i32, isSoft: bool): void {
  bundle.gatherVelocities();
  if (isSoft && (timing.substepIndex > 0 || bundle.isRestricted)) bundle.followBodies(count);
  bundle.solve(count, isSoft);
  bundle.scatterVelocities();
}

function pushPivots(bundle: JointBundle): void {
  solveJoints(bundle, 0, true);
}

function pushJoints(bundle: JointBundle): void {
  solveJoints(bundle, bundle.counts.rows, true);
}

function relaxPivots(bundle: JointBundle): void {
  solveJoints(bundle, 0, false);
}

function relaxJoints(bundle: JointBundle): void {
  solveJoints(bundle, bundle.counts.rows, false);
}

export function pushTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.isPivots) pushPivots(bundleOf<JointBundle>(task));
    else if (task.points === 0) pushJoints(bundleOf<JointBundle>(task));
    else bundleOf<ContactBundle>(task).pushApart(task.points);
  }
}

export function relaxTasks(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const task = tasks.at(index);
    if (task.isPivots) relaxPivots(bundleOf<JointBundle>(task));
    else if (task.points === 0) relaxJoints(bundleOf<JointBundle>(task));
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

/** The last pass of a step in which nothing bounces. Each bundle is stored while it is still in the cache. */
export function relaxAndStoreTasks(start: i32, end: i32): void {
  for (let first = start; first < end; first += BATCH) {
    prefetchConstraints(first, end, offsetof<Joint>('force'));
    relaxTasks(first, min(first + BATCH, end));
    storeTasks(first, min(first + BATCH, end));
  }
}
