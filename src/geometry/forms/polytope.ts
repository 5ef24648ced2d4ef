import { store } from '../base/points.js';
import { Vector } from '../base/vector.js';
import type { Convex, Core } from './convex.js';
import type { Span } from './span.js';

/** Up to this many corners, trying them all beats walking along edges. */
const MOST_SCANNED = 12;
/** Past this many faces, a GJK ray cast beats clipping against each. */
const MOST_PLANES = 128;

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
    out.load(points, best / 3, 3);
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

/** Directions are sorted into the cells of a cube map with this many cells along a side. */
const CELLS = 4;

function cellOf({ x, y, z }: Vector): number {
  const sizeX = Math.abs(x);
  const sizeY = Math.abs(y);
  const sizeZ = Math.abs(z);
  const axis = sizeX >= sizeY && sizeX >= sizeZ ? 0 : sizeY >= sizeZ ? 1 : 2;
  const major = axis === 0 ? x : axis === 1 ? y : z;
  // Just under a half, so that the edge of a side stays in its last cell.
  const scale = (0.499 * CELLS) / major;
  const row = ((axis === 0 ? y : x) * scale + CELLS / 2) | 0;
  const column = ((axis === 2 ? y : z) * scale + CELLS / 2) | 0;
  return ((2 * axis + +(major < 0)) * CELLS + row) * CELLS + column;
}

/** A direction through the middle of a cell. */
function cellDirection(cell: number): Vector {
  const side = Math.floor(cell / (CELLS * CELLS));
  const [u, v] = [Math.floor(cell / CELLS) % CELLS, cell % CELLS].map((index) => (2 * index + 1) / CELLS - 1);
  const direction = side < 2 ? new Vector(1, u, v) : side < 4 ? new Vector(u, 1, v) : new Vector(u, v, 1);
  return side % 2 === 0 ? direction : direction.setNegated(direction);
}

/** The hull of many points, whose support function climbs along edges. */
class LargePolytope extends Polytope {
  /** The neighbours of corner i are `neighbors[starts[i]]` up to `neighbors[starts[i + 1]]`. */
  private readonly starts: Int32Array;
  private readonly neighbors: Int32Array;
  /** The way to each neighbour. Rounding would hide the rise of a short edge in the heights of its ends. */
  private readonly edges: Float64Array;
  /** Where to begin for each cell. Beginning from the last answer would make results depend on history. */
  private readonly seeds: Int32Array = new Int32Array(6 * CELLS * CELLS);

  constructor(points: Float64Array, planes: Float64Array | null, loops: readonly (readonly number[])[]) {
    super(points, planes);
    const starts = new Int32Array(points.length / 3 + 1);
    for (const loop of loops) for (const corner of loop) starts[corner]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    this.starts = starts;
    this.neighbors = new Int32Array(starts[starts.length - 1]);
    this.edges = new Float64Array(3 * this.neighbors.length);
    const [from, to] = [new Vector(), new Vector()];
    for (const loop of loops) {
      loop.forEach((corner, i) => {
        const [edge, next] = [--starts[corner], loop[(i + 1) % loop.length]];
        this.neighbors[edge] = next;
        store(to.setDifference(to.load(points, next, 3), from.load(points, corner, 3)), this.edges, edge, 3);
      });
    }
    for (let cell = 0; cell < this.seeds.length; cell++) {
      this.seeds[cell] = this.climb(cellDirection(cell), cell > 0 ? this.seeds[cell - 1] : loops[0][0]);
    }
  }

  override support(direction: Vector, out: Vector): void {
    out.load(this.points, this.climb(direction, this.seeds[cellOf(direction)]), 3);
  }

  private climb({ x, y, z }: Vector, start: number): number {
    const { starts, neighbors, edges } = this;
    let corner = start;
    for (let edge = starts[corner], end = starts[corner + 1]; edge < end; edge++) {
      const riseX = edges[3 * edge] * x;
      const riseY = edges[3 * edge + 1] * y;
      const riseZ = edges[3 * edge + 2] * z;
      const rise = riseX + riseY + riseZ;
      // Only a rise beyond its own rounding is certain, and certain rises cannot lead in a circle.
      if (rise > 0 && rise > 2 * Number.EPSILON * (Math.abs(riseX) + Math.abs(riseY) + Math.abs(riseZ))) {
        corner = neighbors[edge];
        edge = starts[corner] - 1;
        end = starts[corner + 1];
      }
    }
    return corner;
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
