import { DunlinError, invalid } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import type { AabbOf } from '../../geometry/shape.js';
import { Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import { checkMassOf } from '../bodies/mass.js';
import type { Core } from '../core.js';
import { typed, type WorldDimension } from '../dimension.js';
import { removedError } from '../registry.js';
import { isSame } from '../same.js';
import type { Placement } from '../space.js';
import type { Leaf } from './leaves.js';
import type { ColliderOptionsOf, CombineRule, FilterPairOf, Layers, ModifyContactsOf } from './options.js';
import { acquireLeaves, attachParts, createParts, destroyParts, moveParts, type Parts, updateParts } from './parts.js';
import { type ColliderSettings, changeColliderSettings } from './settings.js';

const placed: Placement = { position: new Vec3(), rotation: new Quat() };

/** A shape on a body, with its material and its rules. Each of its options has a reader and a setter. */
export class ColliderOf<D extends WorldDimension> {
  readonly body: BodyOf<D>;
  /** @internal */
  readonly handle: number;
  /** @internal */
  readonly serial: number;
  /** @internal */
  settings: ColliderSettings<D>;
  /** @internal */
  parts: Parts<D>;

  /** @internal */
  constructor(body: BodyOf<D>, settings: ColliderSettings<D>, leaves: readonly Leaf<D>[]) {
    const { core } = body;
    this.body = body;
    this.handle = core.colliders.nextHandle();
    this.serial = core.nextSerial++;
    this.settings = settings;
    this.parts = createParts(core, body.address, this.handle, settings, leaves);
    core.colliders.add(this);
  }

  /** @internal */
  get core(): Core<D> {
    return this.body.core;
  }

  shape(): D['shape'] {
    return this.settings.shape;
  }

  /** Its collisions end, and those that the new shape has start in the next step. */
  setShape(shape: D['shape']): void {
    this.change('shape', shape);
  }

  /** On its body. */
  position(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.settings.placement.position, out);
  }

  setPosition(position: D['vectorLike']): void {
    this.change('position', position);
  }

  /** On its body. */
  rotation(out?: D['rotation']): D['rotation'] {
    return this.core.space.rotation(this.settings.placement.rotation, out);
  }

  setRotation(rotation: D['rotationLike']): void {
    this.change('rotation', rotation);
  }

  /** Where its shape is in the world. */
  worldPose(out?: D['isometry']): D['isometry'] & PoseOf<D> {
    this.checkLive();
    const { position, rotation } = this.body.locatePlacement(this.settings.placement, placed);
    return this.core.space.isometry(position, rotation, out);
  }

  /** Its bounds in the world. */
  aabb(out?: AabbOf<D>): AabbOf<D> {
    return typed<D>(this.settings.shape).aabb(this.worldPose(), out);
  }

  density(): number {
    return this.settings.density;
  }

  setDensity(density: number): void {
    this.change('density', density);
  }

  friction(): number {
    return this.settings.friction;
  }

  setFriction(friction: number): void {
    this.change('friction', friction);
  }

  restitution(): number {
    return this.settings.restitution;
  }

  setRestitution(restitution: number): void {
    this.change('restitution', restitution);
  }

  frictionCombine(): CombineRule {
    return this.settings.frictionCombine ?? 'average';
  }

  setFrictionCombine(rule: CombineRule | null): void {
    this.change('frictionCombine', rule);
  }

  restitutionCombine(): CombineRule {
    return this.settings.restitutionCombine ?? 'average';
  }

  setRestitutionCombine(rule: CombineRule | null): void {
    this.change('restitutionCombine', rule);
  }

  sensor(): boolean {
    return this.settings.sensor;
  }

  setSensor(sensor: boolean): void {
    this.change('sensor', sensor);
  }

  layers(): Required<Layers> {
    return this.settings.layers;
  }

  /** A mask that is left out stays as it is. */
  setLayers(layers: Layers): void {
    this.change('layers', layers);
  }

  oneWay(out?: D['vector']): D['vector'] | null {
    return this.settings.oneWay && this.core.space.vector(this.settings.oneWay, out);
  }

  setOneWay(direction: D['vectorLike'] | null): void {
    this.change('oneWay', direction);
  }

  surfaceVelocity(out?: D['vector']): D['vector'] {
    return this.core.space.vector(this.settings.surfaceVelocity, out);
  }

  setSurfaceVelocity(velocity: D['vectorLike']): void {
    this.change('surfaceVelocity', velocity);
  }

  filterPair(): FilterPairOf<D> | null {
    return this.settings.filterPair;
  }

  setFilterPair(hook: FilterPairOf<D> | null): void {
    this.change('filterPair', hook);
  }

  modifyContacts(): ModifyContactsOf<D> | null {
    return this.settings.modifyContacts;
  }

  setModifyContacts(hook: ModifyContactsOf<D> | null): void {
    this.change('modifyContacts', hook);
  }

  /** The colliders that it passes through, whatever their layers say. */
  ignoredColliders(): readonly ColliderOf<D>[] {
    return this.settings.ignored;
  }

  setIgnoredColliders(colliders: readonly ColliderOf<D>[]): void {
    this.checkLive();
    this.core.checkEditable();
    if (!Array.isArray(colliders)) throw invalid('colliders', 'an array of colliders', colliders);
    for (const collider of colliders) checkColliderOf(this.core, collider, 'an ignored collider');
    if (isSame(colliders, this.settings.ignored)) return;
    this.settings = { ...this.settings, ignored: Object.freeze([...colliders]) };
    updateParts(this.core, this.parts, this.settings);
  }

  /** It can still be read after the collider has been removed. */
  userData(): unknown {
    return this.settings.userData;
  }

  setUserData(userData: unknown): void {
    this.checkLive();
    this.settings = { ...this.settings, userData };
  }

  isRemoved(): boolean {
    return !this.core.colliders.has(this);
  }

  /** Its collisions end, and its body's mass follows. */
  remove(): void {
    this.checkLive();
    this.core.checkEditable();
    this.destroy();
    this.body.colliderList = this.body.colliderList.filter((other: ColliderOf<D>): boolean => other !== this);
    this.body.updateMass();
  }

  /** @internal */
  destroy(): void {
    destroyParts(this.core, this.parts);
    this.core.colliders.remove(this);
  }

  /** @internal Whether its own rules, beyond its layers, let it meet `other`. */
  admits(other: ColliderOf<D>): boolean {
    const { ignored, filterPair } = this.settings;
    return !ignored.includes(other) && filterPair?.(this, other) !== false;
  }

  /** @internal */
  checkLive(): void {
    this.core.checkOpen();
    if (this.isRemoved()) throw removedError('collider');
  }

  /** @internal */
  private change<Key extends keyof ColliderOptionsOf<D>>(key: Key, value: ColliderOptionsOf<D>[Key]): void {
    const { core, body, settings: old, parts } = this;
    this.checkLive();
    core.checkEditable();
    if (value === undefined) throw invalid(key, 'given', value);
    const field = (key === 'position' || key === 'rotation' ? 'placement' : key) as keyof ColliderSettings<D>;
    if (value === old[field]) return;
    const settings = changeColliderSettings(core.space, old, { [key]: value });
    if (isSame(settings[field], old[field])) return;
    const isReshaped = key === 'shape';
    const isMoved = field === 'placement';
    const isReweighed = isReshaped || isMoved || settings.density !== old.density || settings.sensor !== old.sensor;
    if (isReweighed) checkMassOf(core.space, body.settings, settings);
    if (isReshaped) {
      // The new parts come first and have the same handle, so the shapes that they share stay in the kernel.
      this.parts = createParts(core, body.address, this.handle, settings, acquireLeaves(core, settings));
      destroyParts(core, parts);
    } else {
      if (isMoved) this.parts = moveParts(core, parts, settings);
      updateParts(core, this.parts, settings);
    }
    this.settings = settings;
    if (isReweighed) body.updateMass();
    if (isReshaped) attachParts(core, this.parts);
    // The bounds of a static body's colliders follow its pose, but not its mass.
    if (isMoved && body.type() === 'static') core.kernel.calls.setPose(body.address, false, false);
  }
}

/** @internal Refuses anything but a collider of this world. It may have been removed. */
export function checkColliderOf<D extends WorldDimension>(
  core: Core<D>,
  collider: ColliderOf<D>,
  name: string,
): ColliderOf<D> {
  if (!(collider instanceof ColliderOf)) throw invalid(name, 'a collider', collider);
  if (collider.core !== core) throw new DunlinError('INVALID_ARGUMENT', `${name} belongs to another world`);
  return collider;
}
