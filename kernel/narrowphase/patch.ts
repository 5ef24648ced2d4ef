import { MAX_POINTS } from '#narrowphase/reduce';
import { addScaled, sub } from '../math/lanes';
import { dot, withW } from '../math/vector';
import { workspace } from '../memory/workspace';
import { MAX_FACE_CORNERS } from '../shapes/hull';
import { ENDLESS, SAME_NORMAL } from '../tolerances';
import { reducePoints } from './reduction';

/** A body in a mesh meets this many normals at most. Any more join the patch that is most like them. */
export const MAX_PATCHES: i32 = 8;
const POINTS_IN_PATCH: i32 = 16;
const PATCH_BYTES: usize = offsetof<Patch>() + <usize>POINTS_IN_PATCH * 16;

/** Contact points that share a normal, in shape A's frame: what a manifold is made from. The points follow the fields. */
@unmanaged
export class Patch {
  /** From A to B. */
  normal!: v128;
  count!: i32;
  /** The least among the points. */
  gap!: f32;
  /** The leaf of A's mesh that gave the normal. */
  leaf!: i32;
  private padding!: i32;

  /** Midway between the surfaces, with the gap between them in the fourth lane. */
  @inline point(index: i32): v128 {
    return v128.load(changetype<usize>(this) + <usize>index * 16, offsetof<Patch>());
  }

  @inline setPoint(index: i32, point: v128): void {
    v128.store(changetype<usize>(this) + <usize>index * 16, point, offsetof<Patch>());
  }

  @inline begin(normal: v128): void {
    this.normal = normal;
    this.count = 0;
    this.gap = ENDLESS;
  }

  /** Adds the contact whose point on A's surface is `onA`. */
  @inline add(onA: v128, gap: f32): void {
    this.setPoint(this.count++, withW(addScaled(onA, this.normal, 0.5 * gap), gap));
    if (gap < this.gap) this.gap = gap;
  }
}

/** What colliding one pair has found. The patches follow the fields. */
@unmanaged
export class Collision {
  /** The direction from A to B, in A's frame, that the pair's last search ended with and the next begins with. */
  axis!: v128;
  /** Points with a wider gap are left out. */
  margin!: f32;
  /** If there is no patch: a distance within which the shapes do not come. */
  clearance!: f32;
  count!: i32;
  /** Where the pair keeps what its last search has learnt, or 0. */
  cache!: usize;

  @inline patch(index: i32): Patch {
    return changetype<Patch>(changetype<usize>(this) + offsetof<Collision>() + <usize>index * PATCH_BYTES);
  }

  @inline newPatch(normal: v128): Patch {
    const patch = this.patch(this.count++);
    patch.begin(normal);
    return patch;
  }

  /** The whole answer for shapes that meet in one point. */
  @inline addPoint(normal: v128, onA: v128, gap: f32): void {
    this.clearance = gap;
    if (gap <= this.margin) this.newPatch(normal).add(onA, gap);
  }

  private patchLike(normal: v128): Patch {
    let best = 0;
    let bestCosine: f32 = -2;
    for (let index = 0; index < this.count; index++) {
      const cosine = dot(this.patch(index).normal, normal);
      if (cosine <= bestCosine) continue;
      best = index;
      bestCosine = cosine;
    }
    return bestCosine < SAME_NORMAL && this.count < MAX_PATCHES ? this.newPatch(normal) : this.patch(best);
  }

  /** Adds the points from one leaf of a mesh to the patch with their normal. The deepest leaf sets that normal. */
  merge(found: Patch, leaf: i32, onlyDeepest: bool): void {
    if (found.count === 0) return;
    const patch = this.patchLike(found.normal);
    if (found.gap < patch.gap) {
      patch.normal = found.normal;
      patch.gap = found.gap;
      patch.leaf = leaf;
      if (onlyDeepest) patch.count = 0;
    } else if (onlyDeepest) return;
    for (let index = 0; index < found.count; index++) {
      if (patch.count === POINTS_IN_PATCH) reducePoints(patch);
      patch.setPoint(patch.count++, found.point(index));
    }
  }

  /** Ends a run of merges: neighbouring leaves repeat the points on their seam. */
  reduceAll(): void {
    for (let index = 0; index < this.count; index++) {
      if (this.patch(index).count > 1) reducePoints(this.patch(index));
    }
  }

  /** Narrows all gaps, as if the shapes had a skin. */
  thicken(skin: f32): void {
    const change = f32x4(0, 0, 0, skin);
    for (let index = 0; index < this.count; index++) {
      const patch = this.patch(index);
      patch.gap -= skin;
      for (let point = 0; point < patch.count; point++) patch.setPoint(point, sub(patch.point(point), change));
    }
  }

  /** Adds all that two convex shapes have in common. */
  @inline take(found: Patch): void {
    if (found.count === 0) return;
    if (found.count > MAX_POINTS) reducePoints(found);
    const patch = this.newPatch(found.normal);
    patch.count = found.count;
    patch.gap = found.gap;
    for (let index = 0; index < MAX_POINTS; index++) patch.setPoint(index, found.point(index));
  }
}

export const collision = workspace<Collision>(<usize>MAX_PATCHES * PATCH_BYTES);
/** The points of the last clip. An edge gives up to two and a corner one. */
export const clipped = workspace<Patch>(<usize>MAX_FACE_CORNERS * 3 * 16);
