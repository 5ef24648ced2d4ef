import { Vector } from '../base/vector.js';
import { COLLAPSED } from './tolerances.js';

/** A point of the Minkowski difference, with the points of the two shapes that it comes from. */
export class Vertex {
  readonly point: Vector = new Vector();
  readonly on1: Vector = new Vector();
  /** Turned into the first shape's frame, but not moved. */
  readonly on2: Vector = new Vector();

  copy(vertex: Vertex): void {
    this.point.copy(vertex.point);
    this.on1.copy(vertex.on1);
    this.on2.copy(vertex.on2);
  }
}

const first = new Vector();
const second = new Vector();
const third = new Vector();
const candidate = new Vector();

/**
 * Up to four points, and the point among them that is nearest to the origin.
 *
 * Edges are made orthogonal (Gram-Schmidt, twice over) before they are used. The answer is then exact for points within
 * rounding of the given ones, however thin the simplex, and its direction stays true however short it gets. Ratios of
 * determinants, the usual way, lose both on slivers, which is what parallel faces and exact touches produce.
 */
export class Simplex {
  readonly vertices: Vertex[] = [new Vertex(), new Vertex(), new Vertex(), new Vertex()];
  count: number = 0;
  /** The share of each vertex in `nearest`. */
  readonly weights: Float64Array = new Float64Array(4);
  readonly nearest: Vector = new Vector();
  squaredDistance: number = 0;

  solve(): void {
    this.squaredDistance = Infinity;
    if (this.count === 1) this.tryCorner(0);
    else if (this.count === 2) this.tryEdge(0, 1);
    else if (this.count === 3) this.tryFace(0, 1, 2);
    else this.trySolid();
  }

  /** Solves, and keeps only the vertices that have a share. */
  reduce(): void {
    this.solve();
    const { vertices, weights } = this;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      if (weights[i] === 0) continue;
      const vertex = vertices[i];
      vertices[i] = vertices[kept];
      vertices[kept] = vertex;
      weights[kept++] = weights[i];
    }
    this.count = kept;
  }

  /** Takes `candidate` if it is the nearest so far, and clears the weights for the caller to set. */
  private accept(): boolean {
    const squared = candidate.x * candidate.x + candidate.y * candidate.y + candidate.z * candidate.z;
    if (squared >= this.squaredDistance) return false;
    this.squaredDistance = squared;
    this.nearest.copy(candidate);
    const { weights } = this;
    weights[0] = weights[1] = weights[2] = weights[3] = 0;
    return true;
  }

  private tryCorner(i: number): void {
    candidate.copy(this.vertices[i].point);
    if (this.accept()) this.weights[i] = 1;
  }

  private tryEdge(i: number, j: number): void {
    const a = this.vertices[i].point;
    const b = this.vertices[j].point;
    const x = b.x - a.x;
    const y = b.y - a.y;
    const z = b.z - a.z;
    const pastA = -(a.x * x + a.y * y + a.z * z);
    const beforeB = b.x * x + b.y * y + b.z * z;
    const squared = x * x + y * y + z * z;
    if (pastA <= 0 || squared === 0) this.tryCorner(i);
    else if (beforeB <= 0) this.tryCorner(j);
    else {
      const share = pastA / squared;
      candidate.x = a.x + x * share;
      candidate.y = a.y + y * share;
      candidate.z = a.z + z * share;
      const drift = (candidate.x * x + candidate.y * y + candidate.z * z) / squared;
      candidate.x -= x * drift;
      candidate.y -= y * drift;
      candidate.z -= z * drift;
      if (!this.accept()) return;
      this.weights[i] = 1 - share;
      this.weights[j] = share;
    }
  }

  private tryFace(i: number, j: number, k: number): void {
    const a = this.vertices[i].point;
    const b = this.vertices[j].point;
    const c = this.vertices[k].point;
    // The first edge u, and what is left of the second, v, at right angles to it.
    const ux = b.x - a.x;
    const uy = b.y - a.y;
    const uz = b.z - a.z;
    const uu = ux * ux + uy * uy + uz * uz;
    const lean = ((c.x - a.x) * ux + (c.y - a.y) * uy + (c.z - a.z) * uz) / uu;
    let vx = c.x - a.x - lean * ux;
    let vy = c.y - a.y - lean * uy;
    let vz = c.z - a.z - lean * uz;
    const drift = (vx * ux + vy * uy + vz * uz) / uu;
    vx -= drift * ux;
    vy -= drift * uy;
    vz -= drift * uz;
    const vv = vx * vx + vy * vy + vz * vz;
    const flat = !(vv > COLLAPSED * (uu + lean * lean * uu) && uu * vv > 0);
    const weightC = -(a.x * vx + a.y * vy + a.z * vz) / vv;
    const weightB = -(a.x * ux + a.y * uy + a.z * uz) / uu - weightC * (lean + drift);
    const weightA = 1 - weightB - weightC;
    if (flat || weightA <= 0 || weightB <= 0 || weightC <= 0) {
      if (flat || weightC <= 0) this.tryEdge(i, j);
      if (flat || weightB <= 0) this.tryEdge(i, k);
      if (flat || weightA <= 0) this.tryEdge(j, k);
      return;
    }
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const height = (nx * a.x + ny * a.y + nz * a.z) / (uu * vv);
    candidate.x = nx * height;
    candidate.y = ny * height;
    candidate.z = nz * height;
    if (!this.accept()) return;
    this.weights[i] = weightA;
    this.weights[j] = weightB;
    this.weights[k] = weightC;
  }

  private trySolid(): void {
    const { vertices, weights } = this;
    const a = vertices[0].point;
    const u = first.setDifference(vertices[1].point, a);
    const v = second.setDifference(vertices[2].point, a);
    const w = third.setDifference(vertices[3].point, a);
    const uu = u.x * u.x + u.y * u.y + u.z * u.z;
    const lean = (v.x * u.x + v.y * u.y + v.z * u.z) / uu;
    const vx = v.x - lean * u.x;
    const vy = v.y - lean * u.y;
    const vz = v.z - lean * u.z;
    const nx = u.y * vz - u.z * vy;
    const ny = u.z * vx - u.x * vz;
    const nz = u.x * vy - u.y * vx;
    const nn = nx * nx + ny * ny + nz * nz;
    const height = nx * w.x + ny * w.y + nz * w.z;
    const ww = w.x * w.x + w.y * w.y + w.z * w.z;
    const flat = !(nn > COLLAPSED * uu * uu * (1 + lean * lean) && height * height > COLLAPSED * nn * ww);
    const weightD = -(nx * a.x + ny * a.y + nz * a.z) / height;
    // What is left to reach the origin lies in the plane of the first three points. There, n × u is true to u.
    const x = a.x + weightD * w.x;
    const y = a.y + weightD * w.y;
    const z = a.z + weightD * w.z;
    const weightC = -(x * (ny * u.z - nz * u.y) + y * (nz * u.x - nx * u.z) + z * (nx * u.y - ny * u.x)) / nn;
    const weightB = -(x * u.x + y * u.y + z * u.z) / uu - weightC * lean;
    const weightA = 1 - weightB - weightC - weightD;
    if (flat || weightD <= 0) this.tryFace(0, 1, 2);
    if (flat || weightC <= 0) this.tryFace(0, 1, 3);
    if (flat || weightB <= 0) this.tryFace(0, 2, 3);
    if (flat || weightA <= 0) this.tryFace(1, 2, 3);
    if (this.squaredDistance < Infinity) return;
    this.squaredDistance = 0;
    this.nearest.set(0, 0, 0);
    weights[0] = weightA;
    weights[1] = weightB;
    weights[2] = weightC;
    weights[3] = weightD;
  }
}

/** Sets `out` to the unit normal of a triangle, true to its edges however thin it is. False if it has no area. */
export function triangleNormal(a: Vector, b: Vector, c: Vector, out: Vector): boolean {
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const uz = b.z - a.z;
  const lean = ((c.x - a.x) * ux + (c.y - a.y) * uy + (c.z - a.z) * uz) / (ux * ux + uy * uy + uz * uz);
  const vx = c.x - a.x - lean * ux;
  const vy = c.y - a.y - lean * uy;
  const vz = c.z - a.z - lean * uz;
  out.x = uy * vz - uz * vy;
  out.y = uz * vx - ux * vz;
  out.z = ux * vy - uy * vx;
  return out.normalize();
}
