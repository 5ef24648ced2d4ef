import { SPIN_WORDS, WideSpin, WideVector } from '#math/wide';
import { at } from '../math/lanes';
import { Lanes } from '../math/word';
import { registers } from '../memory/workspace';
import { VECTOR_WORDS } from './bundle';
import { Joint, Measure } from './joint';
import { JointAxis } from './joint-frames';

/** The load that a joint's rows put on B at its anchor. */
@unmanaged
export class JointLoad {
  @inline get force(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline get torque(): WideSpin {
    return at<WideSpin>(changetype<usize>(this), VECTOR_WORDS);
  }

  @inline clear(): void {
    this.force.clear();
    this.torque.clear();
  }

  @inline add(measure: Measure, row: JointAxis, amount: v128): void {
    if (measure <= Measure.Distance) this.force.addScaled(row.direction, amount);
    else this.torque.addScaled(row.angularB, amount);
  }

  /** Stores the load, and returns a mask of the joints that it breaks. */
  @inline store(joints: Lanes): v128 {
    this.force.scatter(joints, offsetof<Joint>('force'));
    this.torque.scatter(joints, offsetof<Joint>('torque'));
    const isPulled = f32x4.gt(f32x4.sqrt(this.force.dot(this.force)), joints.gather(offsetof<Joint>('breakForce')));
    return v128.or(
      isPulled,
      f32x4.gt(f32x4.sqrt(this.torque.dot(this.torque)), joints.gather(offsetof<Joint>('breakTorque'))),
    );
  }
}

export const jointLoad = registers<JointLoad>((VECTOR_WORDS + SPIN_WORDS) * 16);
