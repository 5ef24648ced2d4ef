// Reading many things at once, for drawing and for statistics.
import { invalid } from '../errors/index.js';
import { Quat, Vec3 } from '../math/index.js';
import { type BodyOf, checkBodyOf } from './bodies/body.js';
import type { Core } from './core.js';
import type { WorldDimension } from './dimension.js';
import type { Layouts } from './kernel/build.js';
import type { Numbers, WorldStats } from './options.js';

const position = new Vec3();
const rotation = new Quat();

export function readPoses<D extends WorldDimension>(
  core: Core<D>,
  bodies: readonly BodyOf<D>[],
  out: Numbers | undefined,
  interpolated: boolean,
): Numbers {
  const { space } = core;
  if (!Array.isArray(bodies)) throw invalid('bodies', 'an array of bodies', bodies);
  const size = bodies.length * space.poseSize;
  const poses = out ?? new Float64Array(size);
  if (!Array.isArray(poses) && !(poses?.length >= size))
    throw invalid('out', `an array with room for ${size} numbers`, out);
  for (let index = 0; index < bodies.length; index++) checkBodyOf(core, bodies[index], 'one of the bodies');
  for (let index = 0; index < bodies.length; index++) {
    const body: BodyOf<D> = bodies[index];
    if (interpolated) body.readInterpolated(position, rotation);
    else {
      body.readPosition(position);
      body.readRotation(rotation);
    }
    space.writePose(position, rotation, poses, index * space.poseSize);
  }
  return poses;
}

function listOf<D extends WorldDimension>(core: Core<D>, name: keyof Layouts['World']): number {
  return core.kernel.integer(core.worldField(name));
}

/** Gives the handle and the pose of each of `movedBodies`, in one pass that touches no `Body`. `visit` may only read the world. */
export function visitMoved<D extends WorldDimension>(
  core: Core<D>,
  visit: (handle: number, position: Vec3, rotation: Quat) => void,
): void {
  const { kernel } = core;
  const layout = kernel.layouts.Body;
  for (let pass = 0; pass < 2; pass++) {
    const list = listOf(core, pass === 0 ? 'awakeBodies' : 'dozedBodies');
    for (let index = 0, count = kernel.lengthOf(list); index < count; index++) {
      const address = kernel.recordOf(list, index);
      if (pass === 1 && kernel.integer(address + layout.awakeIndex) !== kernel.constants.UNLISTED) continue;
      kernel.position(address + layout.positionXY, position);
      visit(kernel.integer(address + layout.handle), position, kernel.rotation(address + layout.rotation, rotation));
    }
  }
}

/** Writes the bodies of one of the kernel's lists to `out` from `start` on, and returns where they end. */
function writeBodies<D extends WorldDimension>(
  core: Core<D>,
  list: number,
  skipsAwake: boolean,
  out: BodyOf<D>[],
  start: number,
): number {
  const { kernel } = core;
  let end = start;
  for (let index = 0, count = kernel.lengthOf(list); index < count; index++) {
    const body = core.bodies.get(kernel.integer(kernel.recordOf(list, index) + kernel.layouts.Body.handle));
    if (!(skipsAwake && body.isAwake())) out[end++] = body;
  }
  return end;
}

export function movedBodies<D extends WorldDimension>(core: Core<D>, out: BodyOf<D>[]): BodyOf<D>[] {
  if (!Array.isArray(out)) throw invalid('out', 'an array', out);
  const awake = writeBodies(core, listOf(core, 'awakeBodies'), false, out, 0);
  out.length = writeBodies(core, listOf(core, 'dozedBodies'), true, out, awake);
  return out;
}

export function statsOf<D extends WorldDimension>(core: Core<D>): WorldStats {
  const { kernel } = core;
  return {
    bodies: core.bodies.size,
    awakeBodies: kernel.lengthOf(listOf(core, 'awakeBodies')),
    colliders: core.colliders.size,
    pairs: kernel.integer(listOf(core, 'pairKeys') + kernel.layouts.KeySet.count),
    contacts: kernel.integer(core.worldField('touchingCount')),
    joints: core.joints.size,
    bytes: kernel.calls.bytesInUse(),
    milliseconds: core.profile.read(),
  };
}
