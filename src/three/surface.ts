// The triangles that a geometry draws.
import { type BufferGeometry, type Matrix4, Mesh, Vector3 } from 'three';
import { DunlinError } from '../errors/index.js';

export interface Surface {
  readonly vertices: ArrayLike<number>;
  readonly indices: readonly number[];
}

/** Follows the index, the draw range, and a mesh's morph targets and bones. Vertices that are not drawn are left out. */
export function surfaceOf(source: Mesh | BufferGeometry): Surface {
  const mesh = 'isMesh' in source ? source : new Mesh(source);
  const { index, attributes, drawRange } = mesh.geometry;
  const vertexCount = attributes.position?.count ?? 0;
  const start = Math.max(drawRange.start, 0);
  const end = Math.min(drawRange.start + drawRange.count, index ? index.count : vertexCount);
  const places = new Int32Array(vertexCount).fill(-1);
  const vertices: number[] = [];
  const indices: number[] = [];
  const point = new Vector3();
  for (let corner = start; corner < end - ((end - start) % 3); corner++) {
    const vertex = index ? index.getX(corner) : corner;
    if (!(vertex < vertexCount)) {
      throw new DunlinError('INVALID_ARGUMENT', `index ${corner} is ${vertex}, but there are ${vertexCount} vertices`);
    }
    if (places[vertex] < 0) {
      places[vertex] = vertices.length / 3;
      mesh.getVertexPosition(vertex, point).toArray(vertices, vertices.length);
    }
    indices.push(places[vertex]);
  }
  return { vertices, indices };
}

/** The outside stays outside in a mirror. */
export function transformed({ vertices, indices }: Surface, matrix: Matrix4): Surface {
  const moved = new Float64Array(vertices.length);
  const point = new Vector3();
  for (let offset = 0; offset < vertices.length; offset += 3) {
    point.fromArray(vertices, offset).applyMatrix4(matrix).toArray(moved, offset);
  }
  return { vertices: moved, indices: matrix.determinant() < 0 ? indices.toReversed() : indices };
}

export function joined(surfaces: readonly Surface[]): Surface {
  const vertices = new Float64Array(surfaces.reduce((sum, surface) => sum + surface.vertices.length, 0));
  const indices: number[] = [];
  let offset = 0;
  for (const surface of surfaces) {
    vertices.set(surface.vertices, offset);
    for (const index of surface.indices) indices.push(index + offset / 3);
    offset += surface.vertices.length;
  }
  return { vertices, indices };
}
