import type { AnyCollider, AnyWorld } from 'dunlin/3d';
import { Euler, MathUtils, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import type { Subject } from '../scenes/scene.js';

export interface Viewpoint {
  readonly target: readonly number[];
  readonly distance: number;
  /** rad. At 0, the camera looks along -Z. */
  readonly yaw: number;
  /** rad, above the horizon. */
  readonly pitch: number;
  /** rad by which it looks above the target. */
  readonly lift?: number;
}

const UP = new Vector3(0, 1, 0);
const LOWEST_PITCH = -0.1;
const HIGHEST_PITCH = 1.5;
/** 1/s. How fast the camera catches up. */
const EAGERNESS = 7;
/** m. How far it keeps from a wall. */
const CLEARANCE = 0.4;

const isWall = (collider: AnyCollider): boolean => collider.body.type() === 'static' && !collider.oneWay();

/** Circles a target, about an up that may change. */
export class OrbitCamera extends PerspectiveCamera {
  readonly target: Vector3 = new Vector3();
  /** Turns +Y to the local up. It is carried along bit by bit, so a planet has no poles at which it flips. */
  readonly horizon: Quaternion = new Quaternion();
  distance = 10;
  private yaw = 0;
  private pitch = 0;
  private lift = 0;
  /** How far out it is now, which is less than `distance` behind a wall. */
  private reach = 10;

  constructor() {
    super(42);
  }

  reset({ target, distance, yaw, pitch, lift = 0 }: Viewpoint): void {
    this.target.fromArray(target);
    this.horizon.identity();
    this.distance = this.reach = distance;
    this.yaw = yaw;
    this.pitch = pitch;
    this.lift = lift;
    this.place();
  }

  turn(right: number, down: number): void {
    this.yaw -= right;
    this.pitch = MathUtils.clamp(this.pitch + down, LOWEST_PITCH, HIGHEST_PITCH);
  }

  dolly(factor: number): void {
    this.distance = MathUtils.clamp(this.distance * factor, 0.2, 5000);
  }

  /** By parts of the picture's height. */
  pan(right: number, down: number): void {
    const height = 2 * this.reach * Math.tan(MathUtils.degToRad(this.fov / 2));
    this.target.addScaledVector(new Vector3(-right, down, 0).applyQuaternion(this.quaternion), height);
  }

  /** The level direction in the world that a stick points to, as the player sees it. */
  heading(right: number, forward: number): Vector3 {
    return new Vector3(right, 0, -forward).applyAxisAngle(UP, this.yaw).applyQuaternion(this.horizon);
  }

  /** With `walls`, it stays on the subject's side of them. */
  update(seconds: number, subject?: Subject, walls?: AnyWorld): void {
    const share = 1 - Math.exp(-EAGERNESS * seconds);
    if (subject) {
      this.target.lerp(subject.position(), share);
      const tilt = new Quaternion().setFromUnitVectors(UP.clone().applyQuaternion(this.horizon), subject.up());
      this.horizon.premultiply(new Quaternion().slerp(tilt, share)).normalize();
    }
    this.reach = MathUtils.lerp(this.reach, this.distance, share);
    this.place();
    if (!subject || !walls) return;
    const back = this.position.clone().sub(this.target);
    const hit = walls.castRay(subject.position(), back, { maxDistance: this.reach, sensors: false, predicate: isWall });
    if (hit) this.reach = Math.max(hit.distance - CLEARANCE, 1);
    this.place();
  }

  private place(): void {
    this.quaternion.setFromEuler(new Euler(-this.pitch, this.yaw, 0, 'YXZ')).premultiply(this.horizon);
    this.position.set(0, 0, this.reach).applyQuaternion(this.quaternion).add(this.target);
    this.rotateX(this.lift);
    this.near = this.reach / 40;
    this.far = this.distance * 20 + 200;
    this.updateProjectionMatrix();
    this.updateMatrixWorld();
  }
}
