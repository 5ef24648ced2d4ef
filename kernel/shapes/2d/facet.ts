import { midpoint, negate, sub, zero } from '../../math/lanes';
import { dot, lengthSquared, normalize, perpendicular } from '../../math/vector';
import { TINY } from '../../tolerances';
import { Mesh, Piece } from '../mesh';
import { Shape, ShapeKind } from '../shape';

/** To the left of a piece, and as long. Zero if that is lost in rounding. @inline */
export function areaOf(mesh: Mesh, piece: Piece): v128 {
  const along = sub(mesh.vertex(piece.b), mesh.vertex(piece.a));
  return lengthSquared(along) > TINY ? perpendicular(along) : zero();
}

/** One segment of a mesh as a convex shape. Its `core` is its normal, and its `coreRadius` the mesh's. */
@unmanaged
export class Facet extends Shape {
  a!: v128;
  b!: v128;
  sharpBorders!: i32;

  @inline read(mesh: Mesh, piece: Piece): void {
    this.kind = ShapeKind.Facet;
    this.a = mesh.vertex(piece.a);
    this.b = mesh.vertex(piece.b);
    this.center = this.inside = midpoint(this.a, this.b);
    this.core = normalize(perpendicular(sub(this.b, this.a)));
    this.coreRadius = mesh.coreRadius;
    this.sharpBorders = piece.sharpInFront;
  }

  @inline turnOver(piece: Piece): void {
    this.core = negate(this.core);
    this.sharpBorders = piece.sharpBehind;
  }

  @inline corner(index: i32): v128 {
    return index === 0 ? this.a : this.b;
  }

  @inline setCorner(index: i32, point: v128): void {
    v128.store(changetype<usize>(this) + <usize>index * 16, point, offsetof<Facet>('a'));
  }

  /** Along it, and on past one of its ends. It is not of unit length. */
  @inline outward(border: i32): v128 {
    return sub(this.corner(border), this.corner(1 - border));
  }

  @inline support(direction: v128): v128 {
    return dot(sub(this.b, this.a), direction) > 0 ? this.b : this.a;
  }
}
