import { Vec3 } from '../../math/index.js';
import type { Triangles } from './description.js';
import type { Placement } from './placement.js';
import { moveVertices } from './triangles.js';

export interface Bone {
  /** A column-major 4×4 matrix from the mesh's space to the bone's. */
  readonly inverseBind: ArrayLike<number> | undefined;
  readonly placement: Placement;
  /** Bones put vertices in world space. This takes them back to the space of the node that has the mesh. */
  readonly meshPlacement: Placement;
}

/** Four bones and their four weights for each vertex. */
export interface Influences {
  readonly joints: Float64Array;
  readonly weights: Float64Array;
}

function carry({ inverseBind, placement, meshPlacement }: Bone, point: Vec3): Vec3 {
  const row = (matrix: ArrayLike<number>, at: number): number =>
    matrix[at] * point.x + matrix[at + 4] * point.y + matrix[at + 8] * point.z + matrix[at + 12];
  const bound = inverseBind ? new Vec3(row(inverseBind, 0), row(inverseBind, 1), row(inverseBind, 2)) : point;
  return meshPlacement.inverseTransformPoint(placement.transformPoint(bound)) ?? point;
}

/** Linear blend skinning. A vertex that no bone holds stays where it is. */
export function applySkin(triangles: Triangles, bones: readonly Bone[], sets: readonly Influences[]): Triangles {
  return moveVertices(triangles, false, (point, vertex) => {
    const sum = new Vec3();
    let total = 0;
    for (const { joints, weights } of sets) {
      for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
        if (weights[at] <= 0) continue;
        sum.add(carry(bones[joints[at]], point).scale(weights[at]), sum);
        total += weights[at];
      }
    }
    return total > 0 ? sum.scale(1 / total) : point;
  });
}
