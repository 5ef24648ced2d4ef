import { Vec3 } from '../math/vec3.js';
import { allocate, readPoint } from './points.js';

/** Max's weights (1999): each corner's cross product over both squared edge lengths. They are exact on a sphere. */
export function vertexNormals(positions: Float32Array, indices: Uint32Array): Float32Array<ArrayBuffer> {
  const sums = allocate(Float64Array, positions.length);
  const opposite = new Float64Array(3); // The squared length of the edge across from each corner
  const [a, ab, ac, normal] = [new Vec3(), new Vec3(), new Vec3(), new Vec3()];
  for (let slot = 0; slot < indices.length; slot += 3) {
    readPoint(positions, indices[slot], a);
    opposite[2] = readPoint(positions, indices[slot + 1], ab)
      .sub(a, ab)
      .lengthSquared();
    opposite[1] = readPoint(positions, indices[slot + 2], ac)
      .sub(a, ac)
      .lengthSquared();
    opposite[0] = ac.sub(ab, a).lengthSquared();
    const product = opposite[0] * opposite[1] * opposite[2];
    if (product === 0) continue;
    const { x, y, z } = ab.cross(ac, normal);
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * indices[slot + corner];
      const weight = opposite[corner] / product;
      sums[at] += weight * x;
      sums[at + 1] += weight * y;
      sums[at + 2] += weight * z;
    }
  }
  const normals = allocate(Float32Array, positions.length);
  for (let vertex = 0; 3 * vertex < sums.length; vertex++) {
    readPoint(sums, vertex, normal).normalizeOrZero(normal);
    normal.toArray(normals, 3 * vertex);
  }
  return normals;
}
