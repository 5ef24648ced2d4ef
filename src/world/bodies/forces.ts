import { Vec3 } from '../../math/index.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { Enums } from '../kernel/build.js';
import { readAngular, readLinear, readPoint } from '../space.js';

const vector = new Vec3();

/**
 * Ways to push a body. An impulse acts at once; a force or an acceleration lasts one step. Vectors and points are in
 * world space, unless the name says local. Only a dynamic body responds.
 */
export abstract class ForcesOf<D extends WorldDimension> {
  /** @internal */
  abstract readonly core: Core<D>;

  /** @internal The body's address. It throws if the body is gone. */
  abstract locate(): number;

  /** @internal What to add to the description of each load. */
  protected abstract get loadBits(): number;

  /** N, on the centre of mass. */
  applyForce(force: D['vectorLike']): void {
    this.push(force, 'force', 0);
  }

  applyForceAtPoint(force: D['vectorLike'], point: D['vectorLike']): void {
    this.pushAt(force, 'force', point, 0);
  }

  applyLocalForce(force: D['vectorLike']): void {
    this.push(force, 'force', this.load.Local);
  }

  /** N m */
  applyTorque(torque: D['angularVelocity']): void {
    this.twist(torque, 'torque', 0);
  }

  /** N s */
  applyLinearImpulse(impulse: D['vectorLike']): void {
    this.push(impulse, 'impulse', this.load.Impulse);
  }

  applyLinearImpulseAtPoint(impulse: D['vectorLike'], point: D['vectorLike']): void {
    this.pushAt(impulse, 'impulse', point, this.load.Impulse);
  }

  applyLocalLinearImpulse(impulse: D['vectorLike']): void {
    this.push(impulse, 'impulse', this.load.Impulse | this.load.Local);
  }

  /** N m s */
  applyAngularImpulse(impulse: D['angularVelocity']): void {
    this.twist(impulse, 'impulse', this.load.Impulse);
  }

  /** m/s², whatever the mass. */
  applyLinearAcceleration(acceleration: D['vectorLike']): void {
    this.push(acceleration, 'acceleration', this.load.Acceleration);
  }

  /** The force at `point` that gives the centre of mass this acceleration. */
  applyLinearAccelerationAtPoint(acceleration: D['vectorLike'], point: D['vectorLike']): void {
    this.pushAt(acceleration, 'acceleration', point, this.load.Acceleration);
  }

  applyLocalLinearAcceleration(acceleration: D['vectorLike']): void {
    this.push(acceleration, 'acceleration', this.load.Acceleration | this.load.Local);
  }

  /** rad/s², whatever the inertia. */
  applyAngularAcceleration(acceleration: D['angularVelocity']): void {
    this.twist(acceleration, 'acceleration', this.load.Acceleration);
  }

  /** What the forces applied since the last step add up to. Gravity, contacts and joints are not counted. */
  accumulatedLinearAcceleration(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.accumulated('acceleration'), out);
  }

  accumulatedAngularAcceleration(out?: D['angular']): D['angular'] {
    return this.core.space.angular(this.accumulated('angularAcceleration'), out);
  }

  resetAccumulatedLinearAcceleration(): void {
    this.reset('acceleration');
  }

  resetAccumulatedAngularAcceleration(): void {
    this.reset('angularAcceleration');
  }

  /** The velocity of the point of the body that is at `point`. */
  velocityAtPoint(point: D['vectorLike'], out?: D['vector']): D['vector'] {
    const { kernel, space } = this.core;
    const address = this.locate();
    kernel.putVector(0, readPoint(space, point, 'point', vector));
    kernel.calls.readVelocityAt(address);
    return space.vector(kernel.takeVector(0, vector), out);
  }

  /** @internal */
  private get load(): Enums['Load'] {
    return this.core.kernel.enums.Load;
  }

  /** @internal A kinematic body keeps its planned move in the same fields. */
  private accumulator(field: 'acceleration' | 'angularAcceleration'): number | null {
    const { kernel } = this.core;
    const address = this.locate();
    const isDynamic = kernel.integer(address + kernel.layouts.Body.type) === kernel.enums.BodyType.Dynamic;
    return isDynamic ? address + kernel.layouts.Body[field] : null;
  }

  /** @internal */
  private accumulated(field: 'acceleration' | 'angularAcceleration'): Vec3 {
    const address = this.accumulator(field);
    return address === null ? Vec3.ZERO : this.core.kernel.vector(address, vector);
  }

  /** @internal */
  private reset(field: 'acceleration' | 'angularAcceleration'): void {
    const address = this.accumulator(field);
    this.core.checkEditable();
    if (address !== null) this.core.kernel.setVector(address, Vec3.ZERO);
  }

  /** @internal */
  private apply(amount: Vec3, load: number): void {
    const address = this.locate();
    this.core.checkEditable();
    this.core.kernel.putVector(0, amount);
    this.core.kernel.calls.applyLoad(address, load | this.loadBits);
  }

  /** @internal */
  private push(amount: D['vectorLike'], name: string, load: number): void {
    this.apply(readLinear(this.core.space, amount, name, vector), load);
  }

  /** @internal */
  private pushAt(amount: D['vectorLike'], name: string, point: D['vectorLike'], load: number): void {
    this.locate();
    this.core.kernel.putVector(1, readPoint(this.core.space, point, 'point', vector));
    this.push(amount, name, load | this.load.AtPoint);
  }

  /** @internal */
  private twist(amount: D['angularVelocity'], name: string, load: number): void {
    this.apply(readAngular(this.core.space, amount, name, vector), load | this.load.Angular);
  }
}

/** @internal A sleeping body ignores these. */
export class NonWakingForces<D extends WorldDimension> extends ForcesOf<D> {
  readonly core: Core<D>;
  private readonly body: ForcesOf<D>;

  constructor(body: ForcesOf<D>) {
    super();
    this.core = body.core;
    this.body = body;
  }

  locate(): number {
    return this.body.locate();
  }

  protected get loadBits(): number {
    return this.core.kernel.enums.Load.NonWaking;
  }
}
