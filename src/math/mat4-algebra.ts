// The long formulas of Mat4. Each reads an element before it overwrites it, so `out` may be an input.
import type { Mat4 } from './mat4.js';

export function multiply(a: Mat4, b: Mat4, out: Mat4): Mat4 {
  const { xx, xy, xz, xw, yx, yy, yz, yw, zx, zy, zz, zw, wx, wy, wz, ww } = a;
  let { xx: x, xy: y, xz: z, xw: w } = b;
  out.xx = xx * x + yx * y + zx * z + wx * w;
  out.xy = xy * x + yy * y + zy * z + wy * w;
  out.xz = xz * x + yz * y + zz * z + wz * w;
  out.xw = xw * x + yw * y + zw * z + ww * w;
  ({ yx: x, yy: y, yz: z, yw: w } = b);
  out.yx = xx * x + yx * y + zx * z + wx * w;
  out.yy = xy * x + yy * y + zy * z + wy * w;
  out.yz = xz * x + yz * y + zz * z + wz * w;
  out.yw = xw * x + yw * y + zw * z + ww * w;
  ({ zx: x, zy: y, zz: z, zw: w } = b);
  out.zx = xx * x + yx * y + zx * z + wx * w;
  out.zy = xy * x + yy * y + zy * z + wy * w;
  out.zz = xz * x + yz * y + zz * z + wz * w;
  out.zw = xw * x + yw * y + zw * z + ww * w;
  ({ wx: x, wy: y, wz: z, ww: w } = b);
  out.wx = xx * x + yx * y + zx * z + wx * w;
  out.wy = xy * x + yy * y + zy * z + wy * w;
  out.wz = xz * x + yz * y + zz * z + wz * w;
  out.ww = xw * x + yw * y + zw * z + ww * w;
  return out;
}

/** Laplace's expansion along the first column. */
export function determinant(matrix: Mat4): number {
  const { xx, xy, xz, xw, yx, yy, yz, yw, zx, zy, zz, zw, wx, wy, wz, ww } = matrix;
  const x = yy * (zz * ww - zw * wz) - yz * (zy * ww - zw * wy) + yw * (zy * wz - zz * wy);
  const y = yx * (zz * ww - zw * wz) - yz * (zx * ww - zw * wx) + yw * (zx * wz - zz * wx);
  const z = yx * (zy * ww - zw * wy) - yy * (zx * ww - zw * wx) + yw * (zx * wy - zy * wx);
  const w = yx * (zy * wz - zz * wy) - yy * (zx * wz - zz * wx) + yz * (zx * wy - zy * wx);
  return xx * x - xy * y + xz * z - xw * w;
}

/** Cofactors from the 2×2 minors of the left and the right pair of columns, each named for its two rows. */
export function invert(matrix: Mat4, out: Mat4): Mat4 | null {
  const { xx, xy, xz, xw, yx, yy, yz, yw, zx, zy, zz, zw, wx, wy, wz, ww } = matrix;
  const leftXY = xx * yy - xy * yx;
  const leftXZ = xx * yz - xz * yx;
  const leftXW = xx * yw - xw * yx;
  const leftYZ = xy * yz - xz * yy;
  const leftYW = xy * yw - xw * yy;
  const leftZW = xz * yw - xw * yz;
  const rightXY = zx * wy - zy * wx;
  const rightXZ = zx * wz - zz * wx;
  const rightXW = zx * ww - zw * wx;
  const rightYZ = zy * wz - zz * wy;
  const rightYW = zy * ww - zw * wy;
  const rightZW = zz * ww - zw * wz;
  const k =
    1 /
    (leftXY * rightZW - leftXZ * rightYW + leftXW * rightYZ + leftYZ * rightXW - leftYW * rightXZ + leftZW * rightXY);
  if (k === 0 || !Number.isFinite(k)) return null;
  out.xx = (yy * rightZW - yz * rightYW + yw * rightYZ) * k;
  out.xy = (xz * rightYW - xy * rightZW - xw * rightYZ) * k;
  out.xz = (wy * leftZW - wz * leftYW + ww * leftYZ) * k;
  out.xw = (zz * leftYW - zy * leftZW - zw * leftYZ) * k;
  out.yx = (yz * rightXW - yx * rightZW - yw * rightXZ) * k;
  out.yy = (xx * rightZW - xz * rightXW + xw * rightXZ) * k;
  out.yz = (wz * leftXW - wx * leftZW - ww * leftXZ) * k;
  out.yw = (zx * leftZW - zz * leftXW + zw * leftXZ) * k;
  out.zx = (yx * rightYW - yy * rightXW + yw * rightXY) * k;
  out.zy = (xy * rightXW - xx * rightYW - xw * rightXY) * k;
  out.zz = (wx * leftYW - wy * leftXW + ww * leftXY) * k;
  out.zw = (zy * leftXW - zx * leftYW - zw * leftXY) * k;
  out.wx = (yy * rightXZ - yx * rightYZ - yz * rightXY) * k;
  out.wy = (xx * rightYZ - xy * rightXZ + xz * rightXY) * k;
  out.wz = (wy * leftXZ - wx * leftYZ - wz * leftXY) * k;
  out.ww = (zx * leftYZ - zy * leftXZ + zz * leftXY) * k;
  return out;
}
