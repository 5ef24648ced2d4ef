// A collider's records in the kernel: one for each leaf of its shape.
import { Vec3 } from '../../math/index.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { Enums } from '../kernel/build.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Leaf, leavesOf } from './leaves.js';
import type { CombineRule } from './options.js';
import type { ColliderSettings } from './settings.js';

export interface Parts<D extends WorldDimension> {
  readonly leaves: readonly Leaf<D>[];
  readonly addresses: readonly number[];
}

const RULES: Record<CombineRule, keyof Enums['Combine']> = {
  average: 'Average',
  min: 'Min',
  max: 'Max',
  multiply: 'Multiply',
};

/** The step that can fail: it gives the kernel the shapes. The caller must release them if it goes no further. */
export function acquireLeaves<D extends WorldDimension>(core: Core<D>, settings: ColliderSettings<D>): Leaf<D>[] {
  const leaves = leavesOf(core.space, settings.shape, settings.placement);
  core.reserveRoom(leaves.length);
  core.shapes.acquire(leaves);
  return leaves;
}

/** They take no part until `attachParts`, which must follow the body's new mass. */
export function createParts<D extends WorldDimension>(
  core: Core<D>,
  body: number,
  handle: number,
  settings: ColliderSettings<D>,
  leaves: readonly Leaf<D>[],
): Parts<D> {
  const { kernel } = core;
  const addresses = leaves.map(({ shape, placement }: Leaf<D>): number => {
    kernel.putVector(0, placement.position);
    kernel.putRotation(1, placement.rotation);
    const address = kernel.calls.createCollider(body, core.shapes.addressOf(shape), handle);
    kernel.setFlag(address + kernel.layouts.Collider.isPart, leaves.length > 1);
    writeSettings(kernel, address, settings);
    return address;
  });
  return { leaves, addresses };
}

export function attachParts<D extends WorldDimension>(core: Core<D>, parts: Parts<D>): void {
  for (const address of parts.addresses) core.kernel.calls.attachCollider(address);
}

/** The records stay, so their collisions go on. `updateParts` and the body's new mass must follow. */
export function moveParts<D extends WorldDimension>(
  core: Core<D>,
  { addresses }: Parts<D>,
  settings: ColliderSettings<D>,
): Parts<D> {
  const { kernel } = core;
  const layout = kernel.layouts.Collider;
  const leaves = leavesOf(core.space, settings.shape, settings.placement);
  leaves.forEach(({ placement }: Leaf<D>, index: number): void => {
    kernel.setVector(addresses[index] + layout.localPosition, placement.position);
    placement.rotation.toArray(kernel.f32, (addresses[index] + layout.localRotation) >> 2);
  });
  return { leaves, addresses };
}

export function updateParts<D extends WorldDimension>(
  core: Core<D>,
  parts: Parts<D>,
  settings: ColliderSettings<D>,
): void {
  for (const address of parts.addresses) writeSettings(core.kernel, address, settings);
  for (const address of parts.addresses) core.kernel.calls.refreshCollider(address);
  core.events.collect();
}

export function destroyParts<D extends WorldDimension>(core: Core<D>, parts: Parts<D>): void {
  for (const address of parts.addresses) core.kernel.calls.destroyCollider(address);
  core.events.collect();
  core.shapes.release(parts.leaves);
}

function writeSettings<D extends WorldDimension>(kernel: Kernel, address: number, settings: ColliderSettings<D>): void {
  const layout = kernel.layouts.Collider;
  const { Combine } = kernel.enums;
  const { frictionCombine, restitutionCombine } = settings;
  kernel.setFloat(address + layout.friction, settings.friction);
  kernel.setFloat(address + layout.restitution, settings.restitution);
  kernel.u8[address + layout.frictionCombine] = frictionCombine ? Combine[RULES[frictionCombine]] : Combine.Unset;
  kernel.u8[address + layout.restitutionCombine] = restitutionCombine
    ? Combine[RULES[restitutionCombine]]
    : Combine.Unset;
  kernel.setInteger(address + layout.memberships, settings.layers.memberships);
  kernel.setInteger(address + layout.filters, settings.layers.filters);
  kernel.setFlag(address + layout.isSensor, settings.sensor);
  kernel.setFlag(
    address + layout.isHooked,
    settings.filterPair !== null || settings.modifyContacts !== null || settings.ignored.length > 0,
  );
  kernel.putVector(0, settings.oneWay ?? Vec3.ZERO);
  kernel.putVector(1, settings.surfaceVelocity);
  kernel.calls.setColliderDirections(address);
}
