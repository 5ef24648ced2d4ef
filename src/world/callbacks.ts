// Where the kernel calls users' code. Nothing may be thrown through the kernel, so a failure is noted and the call
// gives a harmless answer.
import { UNSUPPORTED } from '../geometry/queries/types.js';
import { unsupportedPair } from '../geometry/queries/world-space.js';
import { checkFinite } from '../input/checks.js';
import { Quat, Vec3 } from '../math/index.js';
import { supportOf } from './colliders/upload.js';
import { editManifolds } from './contacts/manifolds.js';
import type { Core } from './core.js';
import { typed, type WorldDimension } from './dimension.js';
import type { KernelHost } from './kernel/build.js';
import { readDirection, readPoint } from './space.js';

const vector = new Vec3();
const rotation = new Quat();

function leafAt<D extends WorldDimension>(core: Core<D>, collider: number): D['shape'] {
  return core.shapes.shapeAt(core.kernel.integer(collider + core.kernel.layouts.Collider.shape));
}

function filterPair<D extends WorldDimension>(core: Core<D>, addressA: number, addressB: number): boolean {
  const a = core.colliderAt(addressA);
  const b = core.colliderAt(addressB);
  return a.admits(b) && b.admits(a);
}

function supportOfShape<D extends WorldDimension>(core: Core<D>, address: number): void {
  const { kernel, space } = core;
  kernel.putVector(0, supportOf(space, core.shapes.shapeAt(address), kernel.takeVector(0, vector)));
}

function collideInHost<D extends WorldDimension>(core: Core<D>, colliderA: number, colliderB: number): number {
  const { kernel, space, dispatcher } = core;
  const answers = kernel.enums.HostAnswer;
  const a = leafAt(core, colliderA);
  const b = leafAt(core, colliderB);
  const pos12 = dispatcher && space.isometry(kernel.takeVector(0, vector), kernel.takeRotation(1, rotation));
  const contact = pos12 ? dispatcher.contact(pos12, a, b, kernel.takeNumber(2)) : UNSUPPORTED;
  if (contact === null) return answers.Apart;
  if (contact === UNSUPPORTED) {
    if (a.form.type === 'opaque') throw unsupportedPair('contact', a, b);
    return answers.Declined;
  }
  kernel.putVector(0, readDirection(space, contact.normal1, "the dispatcher's normal1", vector));
  kernel.putVector(1, readPoint(space, contact.point1, "the dispatcher's point1", vector));
  kernel.putNumber(2, checkFinite(contact.dist, "the dispatcher's dist"));
  return answers.Contact;
}

function castRayInHost<D extends WorldDimension>(core: Core<D>, collider: number, solid: boolean): boolean {
  const { kernel, space } = core;
  const origin = space.vector(kernel.takeVector(4, vector));
  const hit = typed<D>(leafAt(core, collider)).castRay({}, origin, space.vector(kernel.takeVector(5, vector)), {
    solid,
  });
  if (!hit) return false;
  kernel.putVector(4, space.readVector(hit.normal, 'the normal of a ray hit', vector));
  kernel.putNumber(5, hit.distance);
  return true;
}

export function hostCallbacks<D extends WorldDimension>(core: Core<D>): KernelHost {
  function guarded<T>(
    activity: 'readable' | 'busy',
    call: (first: number, second: number) => T,
    otherwise: () => T,
  ): (first: number, second?: number) => T {
    return (first: number, second: number = 0): T => {
      const before = core.activity;
      core.activity = activity;
      try {
        return call(first, second);
      } catch (error) {
        core.fail(error);
        return otherwise();
      } finally {
        core.activity = before;
      }
    };
  }
  return {
    stageEnded: (phase: number): void => core.profile.end(phase + 1),
    solveConstraints(): void {
      const constraints = core.constraints.inOrder();
      for (let index = 0; index < constraints.length; index++) constraints[index].solve();
    },
    filterPair: guarded(
      'readable',
      (a, b) => filterPair(core, a, b),
      () => true,
    ),
    modifyContacts: guarded(
      'readable',
      (pair) => editManifolds(core, pair),
      () => true,
    ),
    supportOfShape: guarded(
      'busy',
      (shape) => supportOfShape(core, shape),
      () => core.kernel.putVector(0, Vec3.ZERO),
    ),
    collideInHost: guarded(
      'busy',
      (a, b) => collideInHost(core, a, b),
      () => core.kernel.enums.HostAnswer.Apart,
    ),
    castRayInHost: guarded(
      'busy',
      (collider, solid) => castRayInHost(core, collider, solid !== 0),
      () => false,
    ),
  };
}
