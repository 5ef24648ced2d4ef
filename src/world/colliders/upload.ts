// The ways in which a shape reaches the kernel. Each dimension decides which of them a shape takes.
import { DunlinError } from '../../errors/index.js';
import { shapeName } from '../../geometry/shape.js';
import { Vec3 } from '../../math/index.js';
import { typed, type WorldDimension } from '../dimension.js';
import type { Enums } from '../kernel/build.js';
import type { Kernel } from '../kernel/kernel.js';
import { LARGEST_LENGTH, readPoint, type WorldSpace } from '../space.js';

/** A generous bound on what one vertex or triangle of a mesh takes, while its tree is built too. */
const MESH_BYTES = 512;

export function checkShapeSize(size: number): void {
  if (size <= LARGEST_LENGTH) return;
  throw new DunlinError(
    'LIMIT_EXCEEDED',
    `a collider's shape must lie within ${LARGEST_LENGTH.toExponential()} of its origin, but reaches ${size}`,
  );
}

/** `core` is as in kernel/shapes/shape.ts, `radius` the rounding, and `innerRadius` that of the core. */
export function uploadPrimitive(
  kernel: Kernel,
  kind: keyof Enums['ShapeKind'],
  core: Vec3,
  radius: number,
  innerRadius: number,
  inside: Vec3 = Vec3.ZERO,
  center: Vec3 = Vec3.ZERO,
): number {
  checkShapeSize(
    Math.max(core.x + Math.abs(center.x), core.y + Math.abs(center.y), core.z + Math.abs(center.z)) + radius,
  );
  kernel.putVector(0, core);
  kernel.putNumber(1, radius);
  kernel.putNumber(2, innerRadius);
  kernel.putVector(3, center);
  kernel.putVector(4, inside);
  return kernel.calls.createPrimitive(kernel.enums.ShapeKind[kind]);
}

interface Supporting<D extends WorldDimension> {
  support(direction: D['vector']): D['vectorLike'];
}

/** Asks a user's convex shape for its farthest point along `direction`, and writes that over it. */
export function supportOf<D extends WorldDimension>(space: WorldSpace<D>, shape: D['shape'], direction: Vec3): Vec3 {
  const point = (shape as unknown as Supporting<D>).support(space.vector(direction.normalize(direction)));
  return readPoint(space, point, 'the result of support()', direction);
}

/** The mean of a convex shape's support points towards the corners of a cube. */
function pointInside<D extends WorldDimension>(space: WorldSpace<D>, shape: D['shape']): Vec3 {
  const count = 1 << space.dimension;
  const mean = new Vec3();
  for (let corner = 0; corner < count; corner++) {
    const direction = new Vec3(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1);
    if (space.dimension === 2) direction.z = 0;
    mean.addScaled(supportOf(space, shape, direction), 1 / count, mean);
  }
  return mean;
}

/** The kernel knows only its bounds, and asks the host for the rest. */
export function uploadUserShape<D extends WorldDimension>(
  kernel: Kernel,
  space: WorldSpace<D>,
  shape: D['shape'],
): number {
  const { min, max } = typed<D>(shape).aabb({});
  const lower = space.readVector(min, `the bounds of ${shapeName(shape)}`, new Vec3());
  const upper = space.readVector(max, `the bounds of ${shapeName(shape)}`, new Vec3());
  const extent = upper.sub(lower).scale(0.5);
  // Bounds can be far wider than the shape is thick, so only half is counted on.
  const innerRadius = Math.min(...extent.toArray().slice(0, space.dimension)) / 2;
  const center = lower.add(extent);
  return shape.form.type === 'opaque'
    ? uploadPrimitive(kernel, 'User', extent, 0, innerRadius, center, center)
    : uploadPrimitive(kernel, 'UserConvex', extent, 0, innerRadius, pointInside(space, shape), center);
}

/** Stages coordinates as f32, and then integers. Returns where they begin. */
export function stageGeometry(kernel: Kernel, coordinates: ArrayLike<number>, integers: ArrayLike<number>): number {
  let size = 0;
  for (let index = 0; index < coordinates.length; index++) size = Math.max(size, Math.abs(coordinates[index]));
  checkShapeSize(size);
  kernel.reserve(((coordinates.length + integers.length) / 3) * MESH_BYTES);
  const address = kernel.calls.stage(4 * (coordinates.length + integers.length));
  kernel.f32.set(coordinates, address >> 2);
  kernel.i32.set(integers, (address >> 2) + coordinates.length);
  return address;
}
