import { DunlinError, invalid } from '../../errors/index.js';
import { ColliderOf } from '../colliders/collider.js';
import type { ColliderOptionsOf } from '../colliders/options.js';
import { acquireLeaves, attachParts } from '../colliders/parts.js';
import { readColliderSettings } from '../colliders/settings.js';
import type { ConstraintOf } from '../constraints/constraint.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { JointOf } from '../joints/joint.js';
import type { Enums } from '../kernel/build.js';
import { NONE, removedError } from '../registry.js';
import { isSame } from '../same.js';
import type { Placement } from '../space.js';
import type { WorldOf } from '../world.js';
import { type ForcesOf, NonWakingForces } from './forces.js';
import { checkMassOf, type Mass, massOf, tensorOf, totalMassOf, writeMass } from './mass.js';
import { MotionOf } from './motion.js';
import type { BodyOptionsOf, BodyType, LockedAxes } from './options.js';
import { type BodySettings, changeBodySettings } from './settings.js';

const TYPES: Record<BodyType, keyof Enums['BodyType']> = {
  dynamic: 'Dynamic',
  kinematic: 'Kinematic',
  static: 'Static',
};

/** A rigid body. Each of its options has a reader and a setter, and any change that could move it wakes it. */
export class BodyOf<D extends WorldDimension> extends MotionOf<D> {
  /** Private, so that printing or comparing a body does not go through the whole world. */
  readonly #core: Core<D>;
  /** @internal */
  readonly handle: number;
  /** @internal */
  readonly serial: number;
  /** @internal */
  readonly address: number;
  /** @internal These two are replaced, never changed. */
  settings: BodySettings;
  /** @internal */
  colliderList: readonly ColliderOf<D>[] = NONE;
  /** @internal These two follow the registries: see `enlist`. */
  jointList: readonly JointOf<D>[] = NONE;
  /** @internal */
  constraintList: readonly ConstraintOf<D>[] = NONE;
  /** @internal */
  private gentle: ForcesOf<D> | null = null;

  /** @internal It starts disabled and with no mass: see `addBody`. */
  constructor(core: Core<D>, settings: BodySettings, placement: Placement) {
    super();
    const { kernel } = core;
    this.#core = core;
    this.handle = core.bodies.nextHandle();
    this.serial = core.nextSerial++;
    this.settings = settings;
    kernel.putVector(0, placement.position);
    kernel.putRotation(1, placement.rotation);
    this.address = kernel.calls.createBody(kernel.enums.BodyType[TYPES[settings.type]], this.handle);
    this.writeSettings();
    core.bodies.add(this);
  }

  /** @internal */
  get core(): Core<D> {
    return this.#core;
  }

  get world(): WorldOf<D> {
    return this.core.world;
  }

  type(): BodyType {
    return this.settings.type;
  }

  /** Its collisions end, and those that the new type allows start again in the next step. */
  setType(type: BodyType): void {
    const { kernel, space } = this.core;
    const settings = this.changed('type', type);
    if (type === this.settings.type) return;
    for (const collider of this.colliderList) checkMassOf(space, settings, collider.settings);
    kernel.calls.setBodyEnabled(this.address, false);
    this.core.events.collect();
    this.settings = settings;
    kernel.calls.setBodyType(this.address, kernel.enums.BodyType[TYPES[type]]);
    this.updateMass();
    kernel.calls.setBodyEnabled(this.address, settings.enabled);
    for (const constraint of this.constraintList) constraint.retie();
  }

  enabled(): boolean {
    return this.settings.enabled;
  }

  setEnabled(enabled: boolean): void {
    this.settings = this.changed('enabled', enabled);
    this.core.kernel.calls.setBodyEnabled(this.address, enabled);
    this.core.events.collect();
  }

  /** kg. A body that is not dynamic gives what it would have. */
  mass(): number {
    this.locate();
    return totalMassOf(this.core.space, this.settings, this.colliderList);
  }

  /** Null goes back to the mass of the colliders. */
  setMass(mass: number | null): void {
    this.reweigh('mass', mass);
  }

  /** In the body's space. */
  centerOfMass(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.computeMass().center, out);
  }

  setCenterOfMass(center: D['vectorLike'] | null): void {
    this.reweigh('centerOfMass', center);
  }

  /** About the centre of mass, in the body's space. */
  inertia(out?: D['inertia']): D['inertia'] {
    return this.core.space.inertia(tensorOf(this.computeMass().inertia), out);
  }

  setInertia(inertia: D['inertiaLike'] | null): void {
    this.reweigh('inertia', inertia);
  }

  lockedAxes(): Required<LockedAxes> {
    return this.settings.lockedAxes;
  }

  setLockedAxes(lockedAxes: LockedAxes): void {
    this.reweigh('lockedAxes', lockedAxes);
  }

  dominance(): number {
    return this.settings.dominance;
  }

  setDominance(dominance: number): void {
    this.reweigh('dominance', dominance);
  }

  linearDamping(): number {
    return this.settings.linearDamping;
  }

  setLinearDamping(damping: number): void {
    this.adjust('linearDamping', damping);
  }

  angularDamping(): number {
    return this.settings.angularDamping;
  }

  setAngularDamping(damping: number): void {
    this.adjust('angularDamping', damping);
  }

  gravityScale(): number {
    return this.settings.gravityScale;
  }

  setGravityScale(scale: number): void {
    this.adjust('gravityScale', scale);
  }

  canSleep(): boolean {
    return this.settings.canSleep;
  }

  setCanSleep(canSleep: boolean): void {
    this.adjust('canSleep', canSleep);
  }

  bullet(): boolean {
    return this.settings.bullet;
  }

  setBullet(bullet: boolean): void {
    this.adjust('bullet', bullet);
  }

  /** It can still be read after the body has been removed. */
  userData(): unknown {
    return this.settings.userData;
  }

  setUserData(userData: unknown): void {
    this.locate();
    this.settings = { ...this.settings, userData };
  }

  /** In order of creation. */
  colliders(): ColliderOf<D>[] {
    this.locate();
    return [...this.colliderList];
  }

  addCollider(options: D['shape'] | ColliderOptionsOf<D>): ColliderOf<D> {
    const { core } = this;
    this.locateForEdit();
    const settings = readColliderSettings(core.space, options);
    checkMassOf(core.space, this.settings, settings);
    const collider = new ColliderOf(this, settings, acquireLeaves(core, settings));
    this.colliderList = this.colliderList.concat(collider);
    this.updateMass();
    attachParts(core, collider.parts);
    return collider;
  }

  /** In order of creation. */
  joints(): JointOf<D>[] {
    this.locate();
    return [...this.jointList];
  }

  /** A static or disabled body is never asleep. */
  isSleeping(): boolean {
    return !this.isAwake() && this.settings.type !== 'static' && this.settings.enabled;
  }

  /** Wakes it, and all that touches it or is joined to it. */
  wake(): void {
    this.core.kernel.calls.wakeAround(this.locateForEdit());
  }

  /** The same forces, but they neither wake the body nor keep it awake. */
  nonWaking(): ForcesOf<D> {
    this.gentle ??= new NonWakingForces(this);
    return this.gentle;
  }

  isRemoved(): boolean {
    return !this.core.bodies.has(this);
  }

  /** Its colliders, joints and constraints go with it. */
  remove(): void {
    const { core } = this;
    const address = this.locateForEdit();
    // From the end, where a list is quickest to leave.
    for (const joined of [this.constraintList, this.jointList])
      while (joined.length > 0) joined[joined.length - 1].remove();
    core.kernel.calls.setBodyEnabled(address, false);
    core.events.collect();
    for (const collider of this.colliderList) collider.destroy();
    core.kernel.calls.destroyBody(address);
    core.bodies.remove(this);
  }

  /** @internal */
  locate(): number {
    if (this.core.bodies.has(this)) return this.address;
    this.core.checkOpen();
    throw removedError('body');
  }

  /** @internal */
  isAwake(): boolean {
    const { kernel } = this.core;
    return kernel.integer(this.locate() + kernel.layouts.Body.awakeIndex) !== kernel.constants.UNLISTED;
  }

  /** @internal It must follow any change to the colliders, and wakes the body. */
  updateMass(): void {
    writeMass(
      this.core.kernel,
      this.address,
      this.settings,
      this.settings.type === 'dynamic' ? this.computeMass() : null,
    );
  }

  /** @internal */
  protected get loadBits(): number {
    return 0;
  }

  /** @internal */
  private computeMass(): Mass {
    this.locate();
    return massOf(this.core.space, this.settings, this.colliderList);
  }

  /** @internal The settings with one option changed, or the same object if that changes nothing. */
  private changed<Key extends keyof BodySettings>(key: Key, value: BodyOptionsOf<D>[Key]): BodySettings {
    this.locateForEdit();
    if (value === undefined) throw invalid(key, 'given', value);
    if (value === this.settings[key]) return this.settings;
    const settings = changeBodySettings(this.core.space, this.settings, { [key]: value });
    return isSame(settings[key], this.settings[key]) ? this.settings : settings;
  }

  /** @internal */
  private reweigh<Key extends keyof BodySettings>(key: Key, value: BodyOptionsOf<D>[Key]): void {
    const settings = this.changed(key, value);
    if (settings === this.settings) return;
    this.settings = settings;
    this.updateMass();
  }

  /** @internal */
  private adjust<Key extends keyof BodySettings>(key: Key, value: BodyOptionsOf<D>[Key]): void {
    const settings = this.changed(key, value);
    if (settings === this.settings) return;
    this.settings = settings;
    this.writeSettings();
    this.core.kernel.calls.wake(this.address);
  }

  /** @internal */
  private writeSettings(): void {
    const { address, settings } = this;
    const { kernel } = this.core;
    const layout = kernel.layouts.Body;
    kernel.setFloat(address + layout.linearDamping, settings.linearDamping);
    kernel.setFloat(address + layout.angularDamping, settings.angularDamping);
    kernel.setFloat(address + layout.gravityScale, settings.gravityScale);
    kernel.setFlag(address + layout.canSleep, settings.canSleep);
    kernel.setFlag(address + layout.isBullet, settings.bullet);
  }
}

/** @internal Refuses anything but a body that is in this world. */
export function checkBodyOf<D extends WorldDimension>(core: Core<D>, body: BodyOf<D>, name: string): BodyOf<D> {
  if (!(body instanceof BodyOf)) throw invalid(name, 'a body', body);
  if (body.core !== core) throw new DunlinError('INVALID_ARGUMENT', `${name} belongs to another world`);
  if (body.isRemoved()) throw new DunlinError('REMOVED', `${name} has been removed from its world`);
  return body;
}
