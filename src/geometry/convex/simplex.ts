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
    const squared = candidate.dot(candidate);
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
      candidate.set(a.x + x * share, a.y + y * share, a.z + z * share);
      const drift = (candidate.x * x + candidate.y * y + candidate.z * z) / squared;
      candidate.set(candidate.x - x * drift, candidate.y - y * drift, candidate.z - z * drift);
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
    candidate.set(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
    candidate.setScaled(candidate, candidate.dot(a) / (uu * vv));
    if (!this.accept()) return;
    this.weights[i] = weightA;
    this.weights[j] = weightB;
    this.weights[k] = weightC;
  }

  private trySolid(): void {
    const { vertices, weights } = this;
    const a = vertices[0].point;
    first.setDifference(vertices[1].point, a);
    second.setDifference(vertices[2].point, a);
    third.setDifference(vertices[3].point, a);
    const uu = first.dot(first);
    const secondLength = second.dot(second);
    const lean = second.dot(first) / uu;
    second.addScaled(first, -lean);
    second.addScaled(first, -second.dot(first) / uu);
    const vv = second.dot(second);
    const height = candidate.setCross(first, second).dot(third);
    const flat = !(vv > COLLAPSED * secondLength && height * height > COLLAPSED * uu * vv * third.dot(third));
    const weightD = -candidate.dot(a) / height;
    // What is left to reach the origin lies in the plane of the first three points.
    third.setScaled(third, weightD).add(a);
    const weightC = -third.dot(second) / vv;
    const weightB = -third.dot(first) / uu - weightC * lean;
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
  first.setDifference(b, a);
  second.setDifference(c, a);
  second.addScaled(first, -second.dot(first) / first.dot(first));
  return out.setCross(first, second).normalize();
}
