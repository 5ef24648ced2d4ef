// View and projection matrices. Each takes the sign of the Z axis along which the camera looks.
import { assertions, assertThat } from './assertions.js';
import type { Mat4 } from './mat4.js';
import { sinCos } from './portable/trigonometry.js';
import { Vec3 } from './vec3.js';

export const LEFT: number = 1;
export const RIGHT: number = -1;

const x: Vec3 = new Vec3();
const y: Vec3 = new Vec3();
const z: Vec3 = new Vec3();
const pair: [Vec3, Vec3] = [new Vec3(), new Vec3()];

/** Looking along `up` leaves the roll open, so any roll is taken. */
export function view(forward: number, eye: Vec3, direction: Vec3, up: Vec3, out: Mat4): Mat4 {
  direction.normalize(z).scale(forward, z);
  // A second cross product, since rounding in the first leaves x far from square to z when `up` is nearly along it.
  if (z.cross(up.cross(z, x), y).tryNormalize(y) === null) y.copy(z.anyOrthonormalPair(pair)[1]);
  y.cross(z, x);
  return out.set(x.x, y.x, z.x, 0, x.y, y.y, z.y, 0, x.z, y.z, z.z, 0, -x.dot(eye), -y.dot(eye), -z.dot(eye), 1);
}

export function perspective(
  forward: number,
  fovY: number,
  aspect: number,
  near: number,
  far: number,
  nearDepth: number,
  farDepth: number,
  out: Mat4,
): Mat4 {
  if (assertions.enabled) {
    assertThat(fovY > 0 && fovY < Math.PI, 'fovY', 'between 0 and π', fovY);
    assertThat(aspect > 0, 'aspect', 'above 0', aspect);
    assertThat(near > 0, 'near', 'above 0', near);
    assertThat(far > 0 && far !== near, 'far', 'above 0 and different from near', far);
  }
  const { sine, cosine } = sinCos(fovY / 2);
  const zoom = cosine / sine;
  // depth = limit - slope / distance, written so that either plane may be infinitely far.
  const slope = (farDepth - nearDepth) / (1 / near - 1 / far);
  const limit = farDepth + slope / far;
  return out.set(zoom / aspect, 0, 0, 0, 0, zoom, 0, 0, 0, 0, forward * limit, forward, 0, 0, -slope, 0);
}

export function orthographic(
  forward: number,
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  nearDepth: number,
  out: Mat4,
): Mat4 {
  if (assertions.enabled) {
    assertThat(right !== left, 'right', 'different from left', right);
    assertThat(top !== bottom, 'top', 'different from bottom', top);
    assertThat(far !== near, 'far', 'different from near', far);
  }
  const slope = (1 - nearDepth) / (far - near);
  out.set(2 / (right - left), 0, 0, 0, 0, 2 / (top - bottom), 0, 0, 0, 0, forward * slope, 0, 0, 0, 0, 1);
  out.wx = (left + right) / (left - right);
  out.wy = (bottom + top) / (bottom - top);
  out.wz = nearDepth - slope * near;
  return out;
}
