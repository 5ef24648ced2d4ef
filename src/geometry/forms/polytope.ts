import { Vector } from '../base/vector.js';
import type { Convex, Core } from './convex.js';
import type { Span } from './span.js';

/** Up to this many corners, trying them all beats walking along edges. */
const MOST_SCANNED = 32;
/** Past this many faces, a GJK ray cast beats clipping against each. */
const MOST_PLANES = 128;

const point = new Vector();

/** The hull of a few points. */
export class Polytope implements Core {
  /** Three numbers to a point, in 2D too. */
  readonly points: Float64Array;
  /** The faces as (x, y, z, offset), if they enclose a volume. */
  private readonly planes: Float64Array | null;

  constructor(points: Float64Array, planes: Float64Array | null = null) {
    this.points = points;
    this.planes = planes && planes.length <= 4 * MOST_PLANES ? planes : null;
  }

  support({ x, y, z }: Vector, out: Vector): void {
    const { points } = this;
    let best = 0;
    let farthest = -Infinity;
    for (let i = 0; i < points.length; i += 3) {
      const along = points[i] * x + points[i + 1] * y + points[i + 2] * z;
      if (along > farthest) {
        farthest = along;
        best = i;
      }
    }
    out.set(points[best], points[best + 1], points[best + 2]);
  }

  nearest(): boolean {
    return false;
  }

  clip(span: Span, convex: Convex): boolean {
    if (convex.radius > 0 || this.planes === null) return false;
    span.clipPlanes(this.planes);
    return true;
  }
}

/** The hull of many points, whose support function climbs along edges. */
class LargePolytope extends Polytope {
  /** The neighbours of corner i are `neighbors[starts[i]]` up to `neighbors[starts[i + 1]]`. */
  private readonly starts: Uint32Array;
  private readonly neighbors: Uint32Array;
  /** Where to begin for each octant. Beginning from the last answer would make results depend on history. */
  private readonly seeds: Uint32Array = new Uint32Array(8);

  constructor(points: Float64Array, planes: Float64Array | null, loops: readonly (readonly number[])[]) {
    super(points, planes);
    const lists = Array.from({ length: points.length / 3 }, (): number[] => []);
    for (const loop of loops) {
      for (let i = 0; i < loop.length; i++) lists[loop[i]].push(loop[(i + 1) % loop.length]);
    }
    this.neighbors = Uint32Array.from(lists.flat());
    this.starts = new Uint32Array(lists.length + 1);
    for (let i = 0; i < lists.length; i++) this.starts[i + 1] = this.starts[i] + lists[i].length;
    // A point that merging kept may yet be inside the exact hull, and have no edge to climb along.
    const onHull = Array.from(lists.keys()).filter((corner) => lists[corner].length > 0);
    for (let octant = 0; octant < 8; octant++) {
      const diagonal = new Vector(octant & 1 ? -1 : 1, octant & 2 ? -1 : 1, octant & 4 ? -1 : 1);
      const along = (corner: number): number => point.load(points, corner, 3).dot(diagonal);
      this.seeds[octant] = onHull.reduce((best, corner) => (along(corner) > along(best) ? corner : best));
    }
  }

  override support(direction: Vector, out: Vector): void {
    const octant = (direction.x < 0 ? 1 : 0) | (direction.y < 0 ? 2 : 0) | (direction.z < 0 ? 4 : 0);
    out.load(this.points, this.climb(direction, this.seeds[octant]), 3);
  }

  /** Rises are measured along each edge, since rounding would hide those of short edges in the heights of their ends. */
  private climb({ x, y, z }: Vector, start: number): number {
    const { points, starts, neighbors } = this;
    let best = start;
    for (let corner = -1; corner !== best; ) {
      corner = best;
      let steepest = 0;
      for (let i = starts[corner]; i < starts[corner + 1]; i++) {
        const at = 3 * neighbors[i];
        const riseX = (points[at] - points[3 * corner]) * x;
        const riseY = (points[at + 1] - points[3 * corner + 1]) * y;
        const riseZ = (points[at + 2] - points[3 * corner + 2]) * z;
        const rise = riseX + riseY + riseZ;
        // Only a rise beyond its own rounding is certain, and certain rises cannot lead in a circle.
        if (rise > steepest && rise > 2 * Number.EPSILON * (Math.abs(riseX) + Math.abs(riseY) + Math.abs(riseZ))) {
          steepest = rise;
          best = neighbors[i];
        }
      }
    }
    return best;
  }
}

/** The core of a hull. Its `loops` run along every edge once in each direction. */
export function hullCore(
  points: Float64Array,
  planes: Float64Array | null,
  loops: () => readonly (readonly number[])[],
): Polytope {
  return points.length > 3 * MOST_SCANNED ? new LargePolytope(points, planes, loops()) : new Polytope(points, planes);
}
