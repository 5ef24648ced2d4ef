import { Vector } from '../base/vector.js';
import type { Difference } from './difference.js';
import type { Gap } from './gap.js';
import { type Simplex, triangleNormal, Vertex } from './simplex.js';
import { DEPTH_CONVERGED, MOST_EPA_STEPS } from './tolerances.js';

class Corner extends Vertex {
  /** The new face whose base starts here, if `stamp` is that of the present step. */
  outgoing: Face | null = null;
  stamp: number = -1;
}

const NOWHERE = new Corner();

/** A triangle, counter-clockwise from outside. Each neighbour lies across the edge that it is named for. */
class Face {
  a: Corner = NOWHERE;
  b: Corner = NOWHERE;
  c: Corner = NOWHERE;
  ab: Face = this;
  bc: Face = this;
  ca: Face = this;
  readonly normal: Vector = new Vector();
  /** From the origin to its plane. Infinite once the face is removed. */
  distance: number = 0;

  link(ab: Face, bc: Face, ca: Face): void {
    this.ab = ab;
    this.bc = bc;
    this.ca = ca;
  }
}

/** A convex polyhedron around the origin that grows one corner at a time. Its records are kept for the next use. */
class Polyhedron {
  private readonly corners: Corner[] = [];
  private readonly faces: Face[] = [];
  private cornerCount: number = 0;
  private faceCount: number = 0;
  /** False once rounding has left a face without a normal, or a horizon that is not a loop. */
  sound: boolean = true;
  private noise: number = 0;

  reset({ vertices }: Simplex): void {
    this.cornerCount = 0;
    this.faceCount = 0;
    this.sound = true;
    for (let i = 0; i < 4; i++) this.addCorner().copy(vertices[i]);
    const { corners } = this;
    const a = corners[0];
    const d = corners[3];
    const base = this.addFace(a, corners[1], corners[2]);
    if (base.normal.dot(d.point) > base.distance) {
      base.b = corners[2];
      base.c = corners[1];
      base.normal.setNegated(base.normal);
      base.distance = -base.distance;
    }
    const { b, c } = base;
    const bad = this.addFace(b, a, d);
    const cbd = this.addFace(c, b, d);
    const acd = this.addFace(a, c, d);
    base.link(bad, cbd, acd);
    bad.link(base, acd, cbd);
    cbd.link(base, bad, acd);
    acd.link(base, cbd, bad);
  }

  addCorner(): Corner {
    if (this.cornerCount === this.corners.length) this.corners.push(new Corner());
    const corner = this.corners[this.cornerCount++];
    corner.stamp = -1;
    return corner;
  }

  nearest(): Face {
    const { faces } = this;
    let nearest = faces[0];
    for (let i = 1; i < this.faceCount; i++) if (faces[i].distance < nearest.distance) nearest = faces[i];
    return nearest;
  }

  /** Replaces `seen` and the other faces that see `apex` with a cone from their horizon to it. */
  raise(seen: Face, apex: Corner, difference: Difference): void {
    const firstNew = this.faceCount;
    this.noise = difference.noise;
    this.remove(seen, apex);
    if (this.faceCount - firstNew < 3) this.sound = false;
    for (let i = firstNew; i < this.faceCount && this.sound; i++) {
      const face = this.faces[i];
      const next = face.b.outgoing;
      if (next === null || face.b.stamp !== this.cornerCount) this.sound = false;
      else {
        face.bc = next;
        next.ca = face;
      }
    }
  }

  /** Leaves in the simplex the face under the origin, which may be `nearest` or one in its plane. */
  settle(nearest: Face, simplex: Simplex): void {
    load(nearest, simplex);
    if (isInterior(simplex)) return;
    let best = nearest;
    let least = simplex.squaredDistance;
    for (let i = 0; i < this.faceCount; i++) {
      const face = this.faces[i];
      if (face === nearest || face.distance === Infinity || face.normal.dot(nearest.normal) < 1 - 1e-12) continue;
      load(face, simplex);
      if (isInterior(simplex)) return;
      if (simplex.squaredDistance < least) {
        best = face;
        least = simplex.squaredDistance;
      }
    }
    load(best, simplex);
  }

  private addFace(a: Corner, b: Corner, c: Corner): Face {
    if (this.faceCount === this.faces.length) this.faces.push(new Face());
    const face = this.faces[this.faceCount++];
    face.a = a;
    face.b = b;
    face.c = c;
    if (triangleNormal(a.point, b.point, c.point, face.normal)) face.distance = face.normal.dot(a.point);
    else this.sound = false;
    return face;
  }

  private remove(face: Face, apex: Corner): void {
    face.distance = Infinity;
    this.cross(face.ab, face.a, face.b, apex);
    this.cross(face.bc, face.b, face.c, apex);
    this.cross(face.ca, face.c, face.a, apex);
  }

  /** Steps over an edge of a removed face. Faces level with the apex go too, so no new face is without area. */
  private cross(neighbor: Face, from: Corner, to: Corner, apex: Corner): void {
    if (neighbor.distance === Infinity) return;
    if (neighbor.normal.dot(apex.point) > neighbor.distance - this.noise) {
      this.remove(neighbor, apex);
      return;
    }
    const face = this.addFace(from, to, apex);
    face.ab = neighbor;
    if (neighbor.a === to) neighbor.ab = face;
    else if (neighbor.b === to) neighbor.bc = face;
    else neighbor.ca = face;
    if (from.stamp === this.cornerCount) this.sound = false;
    from.stamp = this.cornerCount;
    from.outgoing = face;
  }
}

function load(face: Face, simplex: Simplex): void {
  simplex.vertices[0].copy(face.a);
  simplex.vertices[1].copy(face.b);
  simplex.vertices[2].copy(face.c);
  simplex.count = 3;
  simplex.solve();
}

function isInterior({ weights }: Simplex): boolean {
  return weights[0] > 0 && weights[1] > 0 && weights[2] > 0;
}

const polyhedron = new Polyhedron();

/**
 * EPA in 3D, from a tetrahedron around the origin. Sets the normal and distance of `gap` and leaves the nearest face in
 * the simplex. False if it had to give up, and has only set the best way out that it saw.
 */
export function expandPolyhedron(difference: Difference, gap: Gap): boolean {
  polyhedron.reset(difference.simplex);
  gap.dist = polyhedron.sound ? -Infinity : 0;
  for (let step = 0; step < MOST_EPA_STEPS && polyhedron.sound; step++) {
    const nearest = polyhedron.nearest();
    const apex = polyhedron.addCorner();
    difference.support(nearest.normal, apex);
    const depth = difference.extent;
    const converged = depth - nearest.distance <= DEPTH_CONVERGED * depth + 8 * difference.noise;
    if (converged || -depth > gap.dist) {
      gap.dist = -depth;
      gap.normal.copy(nearest.normal);
    }
    if (converged) {
      polyhedron.settle(nearest, difference.simplex);
      return true;
    }
    polyhedron.raise(nearest, apex, difference);
  }
  return false;
}
