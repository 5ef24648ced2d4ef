// A joint's record in the kernel.
import { DunlinError } from '../../errors/index.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import { isSame } from '../same.js';
import type { Placement } from '../space.js';
import { type Row, type RowSettings, rowsOf } from './rows.js';
import type { JointSettings } from './settings.js';

export function putFrames(kernel: Kernel, frame1: Placement, frame2: Placement): void {
  kernel.putVector(0, frame1.position);
  kernel.putRotation(1, frame1.rotation);
  kernel.putVector(2, frame2.position);
  kernel.putRotation(3, frame2.rotation);
}

/** Joints come in runs of the same kind, which share the rows of the last one. */
let last: { readonly space: object; readonly settings: RowSettings; readonly rows: readonly Row[] } | null = null;
/** What the signature of a list of rows stands for. */
const names = new WeakMap<readonly Row[], string>();

function givesSameRows(a: RowSettings, b: RowSettings): boolean {
  const isAlike =
    a.type === b.type && a.swingLimit === b.swingLimit && (a.type !== 'distance' || a.restLength === b.restLength);
  return (
    isAlike &&
    isSame(a.limits, b.limits) &&
    isSame(a.twistLimits, b.twistLimits) &&
    isSame(a.motor, b.motor) &&
    isSame(a.spring, b.spring) &&
    isSame(a.drives, b.drives)
  );
}

/** The last step that can fail. */
export function checkedRows<D extends WorldDimension>(core: Core<D>, settings: JointSettings): readonly Row[] {
  core.reserveRoom();
  if (last?.space === core.space && givesSameRows(last.settings, settings)) return last.rows;
  const most = core.kernel.constants.MAX_JOINT_ROWS;
  const isHuge = (settings.limits?.length ?? 0) + (settings.drives?.length ?? 0) > 4 * most;
  const rows = isHuge ? null : rowsOf(core.space, settings);
  if (!rows || rows.length > most)
    throw new DunlinError('LIMIT_EXCEEDED', `a joint can have up to ${most} locked axes, limits and drives`);
  // Not the whole settings, whose user data could keep a dropped world alive.
  const { type, restLength, limits, swingLimit, twistLimits, motor, spring, drives } = settings;
  last = {
    space: core.space,
    settings: { type, restLength, limits, swingLimit, twistLimits, motor, spring, drives },
    rows,
  };
  return rows;
}

function signatureOf<D extends WorldDimension>(core: Core<D>, rows: readonly Row[]): number {
  let name = names.get(rows);
  if (name === undefined) {
    name = rows.map(({ rule, measure, axis }: Row): string => `${rule}${measure}${axis}`).join();
    names.set(rows, name);
  }
  const signature = core.signatures.get(name) ?? core.signatures.size + 1;
  core.signatures.set(name, signature);
  return signature;
}

function stageRows(kernel: Kernel, rows: readonly Row[], angle: number): number {
  const layout = kernel.layouts.RowSpec;
  const start = kernel.calls.stage(rows.length * layout.size);
  rows.forEach((row: Row, index: number): void => {
    const address = start + index * layout.size;
    kernel.setFloat(address + layout.lower, row.lower);
    kernel.setFloat(address + layout.upper, row.upper);
    kernel.setFloat(address + layout.stiffness, row.stiffness);
    kernel.setFloat(address + layout.damping, row.damping);
    kernel.setFloat(address + layout.targetSpeed, row.targetSpeed);
    kernel.setFloat(address + layout.maxForce, row.maxForce);
    kernel.setFloat(address + layout.isForce, row.isForce ? 1 : 0);
    kernel.setFloat(address + layout.impulse, 0);
    kernel.setFloat(address + layout.value, angle);
    kernel.setInteger(address + layout.measure, kernel.enums.Measure[row.measure]);
    kernel.setInteger(address + layout.axis, row.axis);
    kernel.setInteger(address + layout.rule, kernel.enums.Rule[row.rule]);
  });
  return start;
}

export function writeJoint<D extends WorldDimension>(
  core: Core<D>,
  address: number,
  settings: JointSettings,
  rows: readonly Row[],
): void {
  const { kernel } = core;
  const layout = kernel.layouts.Joint;
  kernel.setFloat(address + layout.breakForce, settings.breakForce);
  kernel.setFloat(address + layout.breakTorque, settings.breakTorque);
  kernel.setFlag(address + layout.countsTurns, settings.type === 'revolute');
  kernel.setFlag(
    address + layout.isRestless,
    rows.some((row: Row): boolean => row.targetSpeed !== 0 && row.damping > 0 && row.maxForce > 0),
  );
  kernel.calls.setJointRows(
    address,
    stageRows(kernel, rows, kernel.float(address + layout.angle)),
    rows.length,
    signatureOf(core, rows),
  );
  kernel.calls.configureJoint(address, settings.enabled, settings.collideConnected);
  core.events.collect();
}
