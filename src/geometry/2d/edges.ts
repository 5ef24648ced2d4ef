// Lists of edges, as pairs of vertex indices.
import { Mesh } from '../forms/composite.js';
import { turn } from '../outline.js';
import { Segment } from './simplices.js';

export function edgeMesh(vertices: Float64Array, edges: Uint32Array): Mesh {
  return new Mesh(vertices, 2, edges, 2, ([a, b]) => new Segment(a, b));
}

export function chainEdges(vertexCount: number, closed: boolean): Uint32Array {
  return new Uint32Array(2 * (closed ? vertexCount : vertexCount - 1)).map((_, i) => ((i + 1) >> 1) % vertexCount);
}

/** For each vertex, one index that all vertices at the same place share. */
function weld(vertices: Float64Array): Uint32Array {
  const compare = (a: number, b: number): number =>
    vertices[2 * a] - vertices[2 * b] || vertices[2 * a + 1] - vertices[2 * b + 1];
  const order = new Uint32Array(vertices.length / 2).map((_, i) => i).sort(compare);
  const welded = new Uint32Array(order.length);
  order.forEach((vertex, i) => {
    welded[vertex] = i > 0 && compare(vertex, order[i - 1]) === 0 ? welded[order[i - 1]] : vertex;
  });
  return welded;
}

/** The edges that have a triangle on one side only. */
export function outerEdges(vertices: Float64Array, indices: Uint32Array): Uint32Array {
  const welded = weld(vertices);
  const count = welded.length;
  const keys: number[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [welded[indices[i]], welded[indices[i + 1]], welded[indices[i + 2]]];
    const area = turn(vertices, a, b, c);
    if (area > 0) keys.push(a * count + b, b * count + c, c * count + a);
    if (area < 0) keys.push(b * count + a, c * count + b, a * count + c);
  }
  const sorted = Float64Array.from(keys).sort();
  const has = (key: number): boolean => {
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < key) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === key;
  };
  const edges: number[] = [];
  for (const key of sorted) {
    const [from, to] = [Math.floor(key / count), key % count];
    if (!has(to * count + from)) edges.push(from, to);
  }
  return Uint32Array.from(edges);
}
