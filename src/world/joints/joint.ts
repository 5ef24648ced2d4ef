import { invalid } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import { checkOptions } from '../../input/checks.js';
import { atan2, Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../bodies/body.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { delist, enlist, removedError } from '../registry.js';
import { isSame } from '../same.js';
import { type Placement, POSE_KEYS, readPlacement } from '../space.js';
import type { AxisDrive, AxisLimit, JointLimits, JointTuning, JointType, Motor, Spring } from './options.js';
import { checkedRows, putFrames, writeJoint } from './records.js';
import type { Row } from './rows.js';
import { changeJointSettings, type JointSettings } from './settings.js';

const vector = new Vec3();
const first: Placement = { position: new Vec3(), rotation: new Quat() };
const second: Placement = { position: new Vec3(), rotation: new Quat() };

/** A joint between two bodies. Each of its options has a reader and a setter, and a change wakes the bodies. */
export class JointOf<D extends WorldDimension> {
  readonly body1: BodyOf<D>;
  readonly body2: BodyOf<D>;
  /** @internal */
  readonly handle: number;
  /** @internal */
  readonly serial: number;
  /** @internal */
  readonly address: number;
  /** @internal */
  settings: JointSettings;

  /** @internal */
  constructor(body1: BodyOf<D>, body2: BodyOf<D>, settings: JointSettings, rows: readonly Row[]) {
    const { core } = body1;
    this.body1 = body1;
    this.body2 = body2;
    this.handle = core.joints.nextHandle();
    this.serial = core.nextSerial++;
    this.settings = settings;
    putFrames(core.kernel, settings.frame1, settings.frame2);
    this.address = core.kernel.calls.createJoint(body1.address, body2.address, this.handle);
    core.joints.add(this);
    this.enlist();
    writeJoint(core, this.address, settings, rows);
  }

  /** @internal */
  get core(): Core<D> {
    return this.body1.core;
  }

  type(): JointType {
    return this.settings.type;
  }

  /** In the space of `body1`. */
  frame1(out?: D['isometry']): D['isometry'] {
    return this.core.space.isometry(this.settings.frame1.position, this.settings.frame1.rotation, out);
  }

  /** What is left out stays as it is. */
  setFrame1(pose: PoseOf<D>): void {
    this.moveFrame('frame1', pose);
  }

  /** In the space of `body2`. */
  frame2(out?: D['isometry']): D['isometry'] {
    return this.core.space.isometry(this.settings.frame2.position, this.settings.frame2.rotation, out);
  }

  setFrame2(pose: PoseOf<D>): void {
    this.moveFrame('frame2', pose);
  }

  /** rad. How far `body2` has turned about the axis. A revolute joint counts whole turns. */
  angle(): number {
    const { kernel, space } = this.core;
    const { rotation } = this.relative();
    const angle = 2 * atan2(space.hingeAxis === 0 ? rotation.x : rotation.z, rotation.w);
    const tracked = this.settings.type === 'revolute' ? kernel.float(this.address + kernel.layouts.Joint.angle) : 0;
    return angle + 2 * Math.PI * Math.round((tracked - angle) / (2 * Math.PI));
  }

  /** m. How far `body2` has slid along the axis. */
  translation(): number {
    return this.relative().position.x;
  }

  /** m, between the two anchors. */
  distance(): number {
    return this.relative().position.length();
  }

  /** N. What it put on `body2` over the last step. `body1` got the opposite. */
  force(out?: D['vector']): D['vector'] {
    const { kernel, space } = this.core;
    return space.vector(kernel.vector(this.locate() + kernel.layouts.Joint.force, vector), out);
  }

  /** N m, likewise, about its anchor. */
  torque(out?: D['angular']): D['angular'] {
    const { kernel, space } = this.core;
    return space.angular(kernel.vector(this.locate() + kernel.layouts.Joint.torque, vector), out);
  }

  limits(): JointLimits | readonly AxisLimit[] | null {
    return this.settings.limits;
  }

  setLimits(limits: JointLimits | readonly AxisLimit[] | null): void {
    this.tune('limits', limits);
  }

  swingLimit(): number | null {
    return this.settings.swingLimit;
  }

  setSwingLimit(limit: number | null): void {
    this.tune('swingLimit', limit);
  }

  twistLimits(): JointLimits | null {
    return this.settings.twistLimits;
  }

  setTwistLimits(limits: JointLimits | null): void {
    this.tune('twistLimits', limits);
  }

  motor(): Motor | null {
    return this.settings.motor;
  }

  /** It replaces the whole motor. */
  setMotor(motor: Motor | null): void {
    this.tune('motor', motor);
  }

  spring(): Spring | null {
    return this.settings.spring;
  }

  setSpring(spring: Spring | null): void {
    this.tune('spring', spring);
  }

  drives(): readonly AxisDrive[] | null {
    return this.settings.drives;
  }

  setDrives(drives: readonly AxisDrive[] | null): void {
    this.tune('drives', drives);
  }

  breakForce(): number {
    return this.settings.breakForce;
  }

  setBreakForce(force: number): void {
    this.tune('breakForce', force);
  }

  breakTorque(): number {
    return this.settings.breakTorque;
  }

  setBreakTorque(torque: number): void {
    this.tune('breakTorque', torque);
  }

  collideConnected(): boolean {
    return this.settings.collideConnected;
  }

  setCollideConnected(collide: boolean): void {
    this.tune('collideConnected', collide);
  }

  enabled(): boolean {
    return this.settings.enabled;
  }

  setEnabled(enabled: boolean): void {
    this.tune('enabled', enabled);
  }

  /** It can still be read after the joint has been removed. */
  userData(): unknown {
    return this.settings.userData;
  }

  setUserData(userData: unknown): void {
    this.locate();
    this.settings = { ...this.settings, userData };
  }

  isRemoved(): boolean {
    return !this.core.joints.has(this);
  }

  remove(): void {
    const { core } = this;
    core.checkEditable();
    core.kernel.calls.destroyJoint(this.locate());
    core.joints.remove(this);
    this.delist();
    core.events.collect();
  }

  /** @internal */
  enlist(): void {
    this.body1.jointList = enlist(this.body1.jointList, this);
    this.body2.jointList = enlist(this.body2.jointList, this);
  }

  /** @internal */
  delist(): void {
    delist(this.body1.jointList, this);
    delist(this.body2.jointList, this);
  }

  /** @internal */
  private locate(): number {
    this.core.checkOpen();
    if (this.isRemoved()) throw removedError('joint');
    return this.address;
  }

  /** @internal Frame 2 as frame 1 sees it, until the next call. */
  private relative(): Placement {
    this.locate();
    this.body1.locatePlacement(this.settings.frame1, first);
    const { position, rotation } = this.body2.locatePlacement(this.settings.frame2, second);
    const inverse = first.rotation.conjugate(first.rotation);
    inverse.mulVec3(position.sub(first.position, position), position);
    inverse.mul(rotation, rotation);
    return second;
  }

  /** @internal */
  private moveFrame(name: 'frame1' | 'frame2', pose: PoseOf<D>): void {
    const { kernel, space } = this.core;
    this.core.checkEditable();
    const address = this.locate();
    const frame = readPlacement(space, checkOptions(pose, name, POSE_KEYS), `${name}.`, this.settings[name]);
    if (isSame(frame, this.settings[name])) return;
    this.settings = { ...this.settings, [name]: frame };
    putFrames(kernel, this.settings.frame1, this.settings.frame2);
    kernel.calls.setJointFrames(address);
    kernel.calls.wake(this.body1.address);
    kernel.calls.wake(this.body2.address);
  }

  /** @internal */
  private tune<Key extends keyof JointTuning>(key: Key, value: JointTuning[Key]): void {
    const { core } = this;
    core.checkEditable();
    const address = this.locate();
    if (value === undefined) throw invalid(key, 'given', value);
    if (isSame(value, this.settings[key])) return;
    const settings = changeJointSettings(core.space, this.settings, { [key]: value });
    const rows = checkedRows(core, settings);
    this.settings = settings;
    writeJoint(core, address, settings, rows);
  }
}
