// While a body is driven, it has no friction and no bounce, and nothing but the motor turns it. So it sticks to no
// wall and trips over no edge. Its settings stay as the game gave them.
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { WorldDimension } from '../dimension.js';

type Body = BodyOf<WorldDimension>;

const ZERO = new Vec3();

/** Contacts that are there already would keep their friction for a while. */
function refreshContacts({ core, colliderList }: Body): void {
  for (const { parts } of colliderList)
    for (const address of parts.addresses) core.kernel.calls.refreshCollider(address);
}

/** @internal The kernel works the inertia out again after each step, so this is needed before each. */
export function gripBody(body: Body, wasGripped: boolean): void {
  const { kernel } = body.core;
  const layout = kernel.layouts.Body;
  kernel.setFlag(body.address + layout.isSlick, true);
  kernel.setVector(body.address + layout.inverseInertia, ZERO);
  if (layout.inverseInertiaProducts) kernel.setVector(body.address + layout.inverseInertiaProducts, ZERO);
  if (!wasGripped) refreshContacts(body);
}

/** @internal */
export function releaseBody(body: Body): void {
  const { kernel } = body.core;
  kernel.setFlag(body.address + kernel.layouts.Body.isSlick, false);
  refreshContacts(body);
  body.updateMass();
}
