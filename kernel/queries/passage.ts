import { turned } from '#math/rotation';
import { Transform } from '#math/transform';
import { Collider } from '../bodies/collider';
import { addScaled, scale, sub } from '../math/lanes';
import { cross, dot, length } from '../math/vector';
import { workspace } from '../memory/workspace';
import { skinBetween } from '../narrowphase/refresh';

/** The mover in the obstacle's frame: at the fraction last asked for, and at both ends of the step. */
export const pose = workspace<Transform>();
export const startPose = workspace<Transform>();
export const endPose = workspace<Transform>();

const obstacleFrame = workspace<Transform>();
const moverFrame = workspace<Transform>();

/** The way of one collider past another in the step just taken. */
@unmanaged
export class Passage {
  /** Of the mover against the obstacle. */
  shift!: v128;
  obstacle!: Collider;
  mover!: Collider;
  /** How far turning has moved any point, and how far any point has moved in all. */
  swing!: f32;
  travel!: f32;
  skin!: f32;

  begin(obstacle: Collider, mover: Collider): void {
    this.obstacle = obstacle;
    this.mover = mover;
    this.shift = sub(mover.body.shift, obstacle.body.shift);
    this.swing = length(obstacle.body.turn) * obstacle.reach + length(mover.body.turn) * mover.reach;
    this.travel = length(this.shift) + this.swing;
    this.skin = skinBetween(obstacle, mover);
    endPose.setRelative(obstacle, mover, mover.body.centerFrom(obstacle.body));
    this.rewind(0);
    memory.copy(changetype<usize>(startPose), changetype<usize>(pose), offsetof<Transform>());
  }

  /** Sets `pose` for a fraction of the step. */
  rewind(fraction: f32): void {
    const a = this.obstacle.body;
    const b = this.mover.body;
    this.obstacle.place(turned(a.rotation, scale(a.turn, fraction - 1)), obstacleFrame);
    this.mover.place(turned(b.rotation, scale(b.turn, fraction - 1)), moverFrame);
    pose.setRelative(obstacleFrame, moverFrame, addScaled(b.centerFrom(a), this.shift, fraction - 1));
  }

  /** Takes a direction from the obstacle's frame, as it stands in `pose`, to the world's. */
  @inline toWorld(direction: v128): v128 {
    return obstacleFrame.rotate(direction);
  }

  /** The most that a whole step narrows the gap along `normal`, for the mover's points within `reach` of its centre. */
  closingRate(normal: v128, reach: f32): f32 {
    const obstacleTurning = length(cross(this.obstacle.body.turn, normal)) * this.obstacle.reach;
    return obstacleTurning + length(cross(this.mover.body.turn, normal)) * reach - dot(this.shift, normal);
  }
}

export const passage = workspace<Passage>();
