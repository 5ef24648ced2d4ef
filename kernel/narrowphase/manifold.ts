import { Transform } from '#math/transform';
import { MAX_POINTS } from '#narrowphase/reduce';
import { Body } from '../bodies/body';
import { add, addProduct, choose, keep, laneAt, laneOf, leastLane, mul, splat, sub, zero } from '../math/lanes';
import { allX, allY, allZ, axisMask, dot, withW, wOf } from '../math/vector';
import { WideWord } from '../math/word';
import { workspace } from '../memory/workspace';
import { Pair } from './pair';
import { Patch } from './patch';
import { CACHE_BYTES } from './simplex';

/** Impulses carry over to a new normal within this cosine (45°) of the old. */
const SIMILAR_NORMAL: f32 = 0.7;

export const NO_COLOR: u8 = 255;

const fresh = workspace<WideWord>();

/** Contact points with one normal: one constraint to the solver. Its points, and the pair's search cache, follow the fields. */
@unmanaged
export class Manifold {
  bodyA!: Body;
  bodyB!: Body;
  pair!: Pair;
  next!: Manifold | null;
  /** From A to B. The fourth lane is the friction. */
  normal!: v128;
  /** From A's centre to B's when the points were found. The fourth lane is the restitution. */
  offset!: v128;
  /** On B, in the last substep. The fourth lane is the twist about the normal. */
  frictionImpulse!: v128;

  /** For each point: in the last substep, and over the whole last step. */
  impulses!: v128;
  totals!: v128;
  /** The velocity of B over A that friction aims for. */
  surfaceVelocity!: v128;
  /** 0 marks one that is about to be removed. */
  count!: i32;
  activeIndex!: i32;
  /** The leaf of A's mesh that gave the normal. */
  leaf!: i32;
  color!: u8;
  /** It has closed or carried load, so its pair has been told to start touching. */
  isPressed!: bool;
  hasCache!: bool;
  private padding!: bool;

  @inline get key(): u64 {
    return this.pair.key;
  }

  @inline get cache(): usize {
    return changetype<usize>(this) + pointField(MAX_POINTS);
  }

  /** From B's centre, with the gap in the fourth lane. */
  @inline point(index: i32): v128 {
    return v128.load(changetype<usize>(this) + pointField(index));
  }

  @inline setPoint(index: i32, point: v128): void {
    v128.store(changetype<usize>(this) + pointField(index), point);
  }

  @inline impulse(index: i32): f32 {
    return laneAt(changetype<usize>(this) + offsetof<Manifold>('impulses'), index);
  }

  leastGap(): f32 {
    let gap = wOf(this.point(0));
    for (let index = 1; index < this.count; index++) gap = min(gap, wOf(this.point(index)));
    return gap;
  }

  /** Hands each old impulse to the nearest of the new points, so that none of the load is lost. */
  @inline private carryImpulses(count: i32): v128 {
    const isUsed = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
    let impulses = zero();
    for (let index = 0; index < this.count; index++) {
      const x = sub(fresh.x, allX(this.point(index)));
      const y = sub(fresh.y, allY(this.point(index)));
      const z = sub(fresh.z, allZ(this.point(index)));
      const distances = choose(isUsed, addProduct(addProduct(mul(x, x), y, y), z, z), splat(Infinity));
      impulses = add(impulses, keep(axisMask(laneOf(distances, leastLane(distances))), splat(this.impulse(index))));
    }
    return keep(isUsed, impulses);
  }

  /** Takes the points of a patch that is in `frame`, around A's centre. `normal` and `offset` are as in the fields. */
  @inline assign(patch: Patch, frame: Transform, normal: v128, offset: v128): void {
    const first = anchorOf(patch, 0, frame, offset);
    const second = anchorOf(patch, 1, frame, offset);
    const third = MAX_POINTS > 2 ? anchorOf(patch, 2, frame, offset) : first;
    const fourth = MAX_POINTS > 2 ? anchorOf(patch, 3, frame, offset) : first;
    if (dot(normal, this.normal) < SIMILAR_NORMAL) {
      this.impulses = zero();
      this.frictionImpulse = zero();
    } else {
      fresh.transpose(first, second, third, fourth);
      this.impulses = this.carryImpulses(patch.count);
    }
    this.setPoint(0, first);
    this.setPoint(1, second);
    if (MAX_POINTS > 2) {
      this.setPoint(2, third);
      this.setPoint(3, fourth);
    }
    this.normal = normal;
    this.offset = offset;
    this.count = patch.count;
    this.leaf = patch.leaf;
  }
}

/** Spare places repeat the last point, so that they hold nothing stale. @inline */
function anchorOf(patch: Patch, index: i32, frame: Transform, offset: v128): v128 {
  const point = patch.point(min(index, patch.count - 1));
  return withW(sub(frame.apply(point), offset), wOf(point));
}

/** @inline */
export function pointField(index: i32): usize {
  return offsetof<Manifold>() + <usize>index * 16;
}

/** The bytes after a manifold's fields. @inline */
export function manifoldTail(): usize {
  return <usize>MAX_POINTS * 16 + CACHE_BYTES;
}
