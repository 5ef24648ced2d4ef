// Hertel and Mehlhorn's decomposition: triangulate, then drop each diagonal whose ends stay convex without it.
import { turn } from '../outline.js';

/** Convex loops of vertex indices that together cover the triangles. At most four times as many as there need be. */
export function mergeTriangles(vertices: Float64Array, triangles: readonly number[]): number[][] {
  // Half-edge i starts at `starts[i]`, and runs counter-clockwise around its piece.
  const starts: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3);
    const area = turn(vertices, a, b, c);
    if (area !== 0) starts.push(a, area > 0 ? b : c, area > 0 ? c : b);
  }
  const next = starts.map((_, i) => (i % 3 === 2 ? i - 2 : i + 1));
  const previous = starts.map((_, i) => (i % 3 === 0 ? i + 2 : i - 1));
  const gone = new Uint8Array(starts.length);

  const unpaired = new Map<number, number>();
  const diagonals: { edge: number; twin: number; length: number }[] = [];
  starts.forEach((from, edge) => {
    const to = starts[next[edge]];
    const twin = unpaired.get(to * vertices.length + from);
    const [x, y] = [vertices[2 * to] - vertices[2 * from], vertices[2 * to + 1] - vertices[2 * from + 1]];
    if (twin === undefined) unpaired.set(from * vertices.length + to, edge);
    else diagonals.push({ edge, twin, length: x * x + y * y });
  });

  const staysConvex = (edge: number, twin: number): boolean =>
    turn(vertices, starts[previous[edge]], starts[edge], starts[next[next[twin]]]) >= 0;
  const bypass = (edge: number, twin: number): void => {
    next[previous[edge]] = next[twin];
    previous[next[twin]] = previous[edge];
    gone[edge] = 1;
  };
  // Long diagonals go first, which leaves compact pieces.
  for (const { edge, twin } of diagonals.sort((a, b) => b.length - a.length)) {
    if (!(staysConvex(edge, twin) && staysConvex(twin, edge))) continue;
    bypass(edge, twin);
    bypass(twin, edge);
  }

  const loops: number[][] = [];
  for (let first = 0; first < starts.length; first++) {
    const loop: number[] = [];
    for (let edge = first; !gone[edge]; edge = next[edge]) {
      gone[edge] = 1;
      loop.push(starts[edge]);
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}
