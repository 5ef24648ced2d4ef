// While a body is driven, it has no friction and no bounce, and nothing but the motor turns it. So it sticks to no
// wall and trips over no edge. Its settings stay as the game gave them.
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { WorldDimension } from '../../world/dimension.js';

type Body = BodyOf<WorldDimension>;

const ZERO = new Vec3();

/** Returns whether that changed anything. */
function setSlick(body: Body, isSlick: boolean): boolean {
  const { kernel } = body.core;
  const flag = body.address + kernel.layouts.Body.isSlick;
  if (kernel.flag(flag) === isSlick) return false;
  kernel.setFlag(flag, isSlick);
  for (const { parts } of body.colliderList)
    for (const address of parts.addresses) kernel.calls.refreshCollider(address);
  return true;
}

/** The kernel works the inertia out again after each step, so this is needed before each. */
export function gripBody(body: Body): void {
  const { kernel } = body.core;
  setSlick(body, true);
  kernel.setVector(body.address + kernel.layouts.Body.inverseInertia, ZERO);
  kernel.setVector(body.address + kernel.layouts.Body.inverseInertiaProducts, ZERO);
}

export function releaseBody(body: Body): void {
  if (!body.isRemoved() && setSlick(body, false)) body.updateMass();
}
