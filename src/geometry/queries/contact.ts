import { checkRange } from '../../input/checks.js';
import { Frame } from '../base/frame.js';
import { type Dimension, POSE, POSE_1, POSE_2, type PoseOf, readPose, type Space } from '../base/space.js';
import { ORIGIN, Vector } from '../base/vector.js';

const frame1 = new Frame();
const frame2 = new Frame();
const scratch = new Vector();

/** The closest or deepest points of two shapes. */
export abstract class ContactOf<D extends Dimension> {
  /** On the first shape. */
  point1: D['vector'];
  /** On the second shape. */
  point2: D['vector'];
  /** Of unit length, out of the first shape. */
  normal1: D['vector'];
  /** Of unit length, out of the second shape. */
  normal2: D['vector'];
  /** The distance between the shapes, or minus the depth of their overlap. */
  dist: number;

  /** Copies its arguments. With none, it makes a contact for a query to fill. */
  constructor(
    point1?: D['vectorLike'],
    point2?: D['vectorLike'],
    normal1?: D['vectorLike'],
    normal2?: D['vectorLike'],
    dist: number = 0,
  ) {
    this.point1 = this.read(point1, 'point1');
    this.point2 = this.read(point2, 'point2');
    this.normal1 = this.read(normal1, 'normal1');
    this.normal2 = this.read(normal2, 'normal2');
    this.dist = checkRange(dist, 'dist', -Infinity, Infinity);
  }

  /** @internal */
  abstract get space(): Space<D>;

  /** Swaps the two shapes' roles, in place. */
  flip(): this {
    const { point1, normal1 } = this;
    this.point1 = this.point2;
    this.normal1 = this.normal2;
    this.point2 = point1;
    this.normal2 = normal1;
    return this;
  }

  /** A copy with the two shapes' roles swapped. */
  flipped(): this {
    const Same = this.constructor as new (...fields: unknown[]) => this;
    return new Same(this.point2, this.point1, this.normal2, this.normal1, this.dist);
  }

  /** Moves each shape's point and normal by its pose, in place. It takes a dispatcher's answer to world space. */
  transformBy(pose1: PoseOf<D>, pose2: PoseOf<D>): this {
    readPose(this.space, pose1, POSE_1, frame1);
    readPose(this.space, pose2, POSE_2, frame2);
    this.move(frame1, this.point1, this.normal1);
    this.move(frame2, this.point2, this.normal2);
    return this;
  }

  /** Moves the first shape's point and normal by `pose`, in place. */
  transform1By(pose: PoseOf<D>): this {
    this.move(readPose(this.space, pose, POSE, frame1), this.point1, this.normal1);
    return this;
  }

  private read(value: D['vectorLike'] | undefined, name: string): D['vector'] {
    const { space } = this;
    return space.vector(value === undefined ? ORIGIN : space.readVector(value, name, scratch));
  }

  private move(frame: Frame, point: D['vector'], normal: D['vector']): void {
    const { space } = this;
    space.vector(frame.transform(space.readVector(point, 'point', scratch), scratch), point);
    space.vector(frame.rotate(space.readVector(normal, 'normal', scratch), scratch), normal);
  }
}
