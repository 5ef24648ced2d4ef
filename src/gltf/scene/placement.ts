// Node transforms, split into the rigid part that a body has and the rest, which goes into its shapes.
import { Isometry3, Mat3, Quat, Vec3 } from '../../math/index.js';
import type { Field } from '../file/field.js';

export interface LocalTransform {
  readonly translation: Vec3;
  readonly rotation: Quat;
  readonly scale: Vec3;
}

const ONE = new Vec3(1, 1, 1);

/** Columns that a zero scale has flattened say nothing of the rotation. One can be recovered from the other two. */
function rotationOf(columns: readonly Vec3[]): Quat {
  const [x, y, z] = columns.map((column, axis) =>
    column.lengthSquared() > 0 ? column : columns[(axis + 1) % 3].cross(columns[(axis + 2) % 3]),
  );
  const basis = Mat3.fromCols(x, y, z);
  return basis.determinant() > 0.5 ? Quat.fromMat3(basis).normalize() : Quat.IDENTITY;
}

function decompose(matrix: Field): LocalTransform {
  const numbers = matrix.numbers(16);
  const columns = [0, 4, 8].map((offset) => Vec3.fromArray(numbers, offset));
  const lengths = columns.map((column) => column.length());
  if (columns[0].cross(columns[1]).dot(columns[2]) < 0) lengths[0] = -lengths[0];
  return {
    translation: Vec3.fromArray(numbers, 12),
    rotation: rotationOf(columns.map((column, axis) => column.normalizeOrZero().scale(Math.sign(lengths[axis])))),
    scale: Vec3.fromArray(lengths),
  };
}

export function readTransform(node: Field): LocalTransform {
  if (node.get('matrix').exists) return decompose(node.get('matrix'));
  return {
    translation: node.get('translation').vector(Vec3.ZERO),
    rotation: node.get('rotation').rotation(),
    scale: node.get('scale').vector(ONE),
  };
}

/** Sizes this close, as a ratio, differ only by an exporter's rounding, which must not turn a ball into a hull. */
const ROUNDING = 1e-4;

/** `target` if `size` is the same but for rounding, else `size`. */
export function snap(size: number, target: number): number {
  return Math.abs(size - target) <= ROUNDING * target ? target : size;
}

/** The scale along each axis, without its sign, or `undefined` if the matrix shears. */
export function axisScales({ xx, xy, xz, yx, yy, yz, zx, zy, zz }: Mat3): Vec3 | undefined {
  const [x, y, z] = [xx, yy, zz].map(Math.abs);
  const shears = (along: number, one: number, other: number): boolean =>
    Math.abs(one) + Math.abs(other) > ROUNDING * along;
  if (shears(x, xy, xz) || shears(y, yx, yz) || shears(z, zx, zy)) return undefined;
  return new Vec3(x, snap(y, x), snap(z, x));
}

/** Where a node is: a point of its space goes through `stretch`, then through `pose`. */
export class Placement {
  static readonly IDENTITY: Placement = new Placement(Isometry3.IDENTITY, Mat3.IDENTITY, ONE);

  readonly pose: Isometry3;
  /** Scale and mirroring, and shear where a turned node has an unevenly scaled parent. */
  readonly stretch: Mat3;
  /** -1 for each axis that the stretch mirrors, else 1. */
  readonly signs: Vec3;

  private constructor(pose: Isometry3, stretch: Mat3, signs: Vec3) {
    this.pose = pose;
    this.stretch = stretch;
    this.signs = signs;
  }

  /** Rotations are multiplied, never recovered from a matrix, so a zero or negative scale does not disturb them. */
  child({ translation, rotation, scale }: LocalTransform): Placement {
    const turn = this.mirrorRotation(rotation);
    const { xx, xy, xz, yx, yy, yz, zx, zy, zz } = this.stretch;
    const even = Math.abs(xx) === Math.abs(yy) && Math.abs(yy) === Math.abs(zz) && !(xy || xz || yx || yz || zx || zy);
    // An even stretch commutes with the rotation. Skipping the product keeps a scale of 1 exactly 1.
    const inherited = even
      ? this.stretch
      : Mat3.fromQuat(turn.conjugate()).mul(this.stretch).mul(Mat3.fromQuat(rotation));
    return new Placement(
      new Isometry3(this.transformPoint(translation), this.pose.rotation.mul(turn).normalize()),
      inherited.mul(Mat3.fromDiagonal(scale)),
      this.signs.mul(new Vec3(Math.sign(scale.x) || 1, Math.sign(scale.y) || 1, Math.sign(scale.z) || 1)),
    );
  }

  /** The same node after a rigid motion of the world. */
  movedBy(motion: Isometry3): Placement {
    return new Placement(motion.mul(this.pose), this.stretch, this.signs);
  }

  isIdentity(): boolean {
    return this.pose.equals(Isometry3.IDENTITY) && this.stretch.equals(Mat3.IDENTITY);
  }

  transformPoint(point: Vec3): Vec3 {
    return this.pose.transformPoint(this.stretch.mulVec3(point));
  }

  /** The point of the node's space that lies at `point`, or `undefined` if a zero scale has flattened that space. */
  inverseTransformPoint(point: Vec3): Vec3 | undefined {
    return this.stretch.tryInverse()?.mulVec3(this.pose.inverseTransformPoint(point));
  }

  /** An axis of rotation in a mirror: it is reflected, and then reversed, because the mirror reverses the turn. */
  mirrorAxis(axis: Vec3): Vec3 {
    return axis.mul(this.signs).scale(this.signs.x * this.signs.y * this.signs.z);
  }

  /** Takes a rotation from the node's space to that of `pose`, and equally back. */
  mirrorRotation(rotation: Quat): Quat {
    const { x, y, z } = this.mirrorAxis(new Vec3(rotation.x, rotation.y, rotation.z));
    return new Quat(x, y, z, rotation.w);
  }
}
