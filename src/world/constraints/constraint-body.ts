import { DunlinError } from '../../errors/index.js';
import { Mat3, Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { readAngular, readPoint } from '../space.js';

const vector = new Vec3();
const products = new Vec3();
const rotation = new Quat();
const matrix = new Mat3();

/** A body as a user's constraint sees it within a substep. Its velocity follows each correction. */
export class ConstraintBodyOf<D extends WorldDimension> {
  readonly body: BodyOf<D>;
  /** @internal */
  readonly core: Core<D>;
  /** @internal */
  isSolving = false;

  /** @internal */
  constructor(body: BodyOf<D>) {
    this.body = body;
    this.core = body.core;
  }

  /** Of its origin. */
  position(out?: D['vector']): D['vector'] {
    this.readPose();
    return this.core.space.vector(this.core.kernel.takeVector(0, vector), out);
  }

  rotation(out?: D['rotation']): D['rotation'] {
    this.readPose();
    return this.core.space.rotation(this.core.kernel.takeRotation(1, rotation), out);
  }

  /** In the world. It is what `rotate` turns about, and where arms start. */
  centerOfMass(out?: D['vector']): D['vector'] {
    this.readPose();
    return this.core.space.vector(this.core.kernel.takeVector(2, vector), out);
  }

  /** 0 for a body that is not dynamic. */
  inverseMass(): number {
    const { x, y, z } = this.readInverseMass(vector);
    return Math.max(x, y, this.core.space.dimension === 3 ? z : 0);
  }

  /** In world space. */
  inverseInertia(out?: D['inertia']): D['inertia'] {
    return this.core.space.inertia(this.readInverseInertia(matrix), out);
  }

  translate(shift: D['vectorLike']): void {
    this.shiftBy(readPoint(this.core.space, shift, 'shift', vector));
  }

  /** In 3D, by an axis times an angle. */
  rotate(turn: D['angularVelocity']): void {
    this.turnBy(readAngular(this.core.space, turn, 'turn', vector));
  }

  /** @internal */
  shiftBy(shift: Vec3): void {
    this.core.kernel.putVector(0, shift);
    this.core.kernel.calls.correctShift(this.locate());
  }

  /** @internal */
  turnBy(turn: Vec3): void {
    this.core.kernel.putVector(0, turn);
    this.core.kernel.calls.correctTurn(this.locate());
  }

  /** @internal For each axis. */
  readInverseMass(out: Vec3): Vec3 {
    const { kernel } = this.core;
    return kernel.vector(this.locate() + kernel.layouts.Body.inverseMass, out);
  }

  /** @internal */
  readInverseInertia(out: Mat3): Mat3 {
    const { kernel } = this.core;
    const address = this.locate();
    const { x, y, z } = kernel.vector(address + kernel.layouts.Body.inverseInertia, products);
    const field = kernel.layouts.Body.inverseInertiaProducts;
    const { x: xy, y: yz, z: zx } = field === undefined ? Vec3.ZERO : kernel.vector(address + field, products);
    return out.set(x, xy, zx, xy, y, yz, zx, yz, z);
  }

  /** @internal */
  private locate(): number {
    if (this.isSolving) return this.body.address;
    throw new DunlinError('INVALID_STATE', "a constraint's bodies can be used only within its solve()");
  }

  /** @internal */
  private readPose(): void {
    const address = this.locate();
    this.core.kernel.putNumber(0, 1);
    this.core.kernel.calls.readPoseAfter(address);
  }
}
