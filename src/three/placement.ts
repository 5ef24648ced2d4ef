// An object's place in the scene, split into the rigid part that a body has and the rest, which goes into its shape.
import { type Object3D, Quaternion, Vector3 } from 'three';
import { invalid } from '../errors/index.js';
import { Quat, Vec3 } from '../math/index.js';

const localPosition = new Vector3();
const localRotation = new Quaternion();
const localScale = new Vector3();

/** By three.js's own mark, which also holds where a page has two copies of it. */
export function checkObject<T extends Object3D>(object: T, name: string): T {
  if (object?.isObject3D !== true) throw invalid(name, 'a three.js Object3D', object);
  return object;
}

/** How an object is turned in the world. A matrix cannot tell a mirror from a half turn, so this multiplies rotations. */
export class Orientation {
  readonly rotation: Quaternion = new Quaternion();
  /** -1 for each axis that is mirrored, else 1. */
  private readonly signs: Vector3 = new Vector3();

  read(object: Object3D | null): this {
    if (!object) {
      this.rotation.identity();
      this.signs.set(1, 1, 1);
      return this;
    }
    this.read(object.parent);
    if (object.matrixAutoUpdate) {
      localRotation.copy(object.quaternion);
      localScale.copy(object.scale);
    } else object.matrix.decompose(localPosition, localRotation, localScale);
    this.rotation.multiply(this.mirror(localRotation));
    if (localScale.x < 0) this.signs.x *= -1;
    if (localScale.y < 0) this.signs.y *= -1;
    if (localScale.z < 0) this.signs.z *= -1;
    return this;
  }

  /** The rotation that a child needs to be turned by `rotation` in the world. */
  toLocal(rotation: Quaternion, out: Quaternion): Quaternion {
    return this.mirror(out.copy(this.rotation).conjugate().multiply(rotation));
  }

  /** A mirror reflects the axis of a turn, and reverses the turn. */
  private mirror(turn: Quaternion): Quaternion {
    const { x, y, z } = this.signs;
    return turn.set(turn.x * y * z, turn.y * z * x, turn.z * x * y, turn.w);
  }
}

/** Where `object` is in the world, without its scale: the pose for a body that has `shapeFromObject(object)`. */
export function poseFromObject(object: Object3D): { position: Vec3; rotation: Quat } {
  const position = checkObject(object, 'object').getWorldPosition(new Vector3());
  const { x, y, z, w } = new Orientation().read(object).rotation.normalize();
  return { position: new Vec3(position.x, position.y, position.z), rotation: new Quat(x, y, z, w) };
}
