import { Facet } from '#shapes/facet';
import { Tree } from '../broadphase/tree';
import { addScaled, sub } from '../math/lanes';
import { dot } from '../math/vector';
import { SAME_NORMAL } from '../tolerances';
import { Shape } from './shape';

/** A triangle, or in 2D a segment. Its borders are its edges, each from corner k to the next, or in 2D its ends. */
@unmanaged
export class Piece {
  a!: i32;
  b!: i32;
  c!: i32;
  /** A bit for each border that a body can catch on, seen from the front and from the back. The others are seams. */
  sharpInFront!: u8;
  sharpBehind!: u8;
  private padding!: u16;

  @inline corner(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + <usize>index * 4);
  }

  @inline setCorner(index: i32, vertex: i32): void {
    store<i32>(changetype<usize>(this) + <usize>index * 4, vertex);
  }

  /**
   * Makes a border a seam on the side where the next piece rises or runs on nearly level, since that piece then answers
   * for whatever passes over. `onward` is the unit vector along the next piece, away from the border.
   */
  @inline smooth(border: i32, onward: v128, normal: v128, outward: v128): void {
    const bit = u8(i32(1) << border);
    const isLevel = dot(onward, outward) >= SAME_NORMAL;
    if (isLevel || dot(onward, normal) > LEAST_RISE) this.sharpInFront &= ~bit;
    if (isLevel || dot(onward, normal) < -LEAST_RISE) this.sharpBehind &= ~bit;
  }
}

/** The sine past which two pieces form a valley. Below it, the sign may be rounding. */
export const LEAST_RISE: f32 = 1e-3;

@unmanaged
export class Mesh extends Shape {
  vertices!: usize;
  vertexCount!: i32;
  pieces!: usize;
  pieceCount!: i32;
  /** A leaf is twice the index of a piece. */
  tree!: Tree;
  /** All behind it counts as solid, as under a height field. */
  isOneSided!: bool;
  /** 1 if it is closed and faces outward, -1 if it is closed and faces inward, 0 if it is open. */
  winding!: f32;
  /** Of the one allocation that holds the vertices and pieces. */
  dataBytes!: usize;

  @inline vertex(index: i32): v128 {
    return v128.load(this.vertices + <usize>index * 16);
  }

  @inline piece(index: i32): Piece {
    return changetype<Piece>(this.pieces + <usize>index * offsetof<Piece>());
  }

  /** Fills `out` with the piece of a leaf, turned to face `viewpoint`. */
  @inline readFacet(leaf: i32, viewpoint: v128, out: Facet): void {
    const piece = this.piece(leaf >> 1);
    out.read(this, piece);
    if (!this.isOneSided && dot(out.core, sub(viewpoint, out.a)) < 0) out.turnOver(piece);
  }

  /** Fills `out` with the piece of a leaf as a convex shape, which is up to `depth` thick on a closed mesh's inner side. */
  readPart(leaf: i32, depth: f32, out: Facet): void {
    out.read(this, this.piece(leaf >> 1));
    out.innerRadius = min(depth, this.innerRadius);
    out.inside = addScaled(out.center, out.core, -this.winding * out.innerRadius);
  }

  /** The vertex that lies farthest along `direction`. */
  support(direction: v128): v128 {
    let best = this.vertex(0);
    let farthest = dot(best, direction);
    for (let index = 1; index < this.vertexCount; index++) {
      const reach = dot(this.vertex(index), direction);
      if (reach > farthest) {
        best = this.vertex(index);
        farthest = reach;
      }
    }
    return best;
  }
}
