import { add, negate, scale, sub, zero } from '../../math/lanes';
import { cross, dot, lengthSquared, normalize } from '../../math/vector';
import { TINY } from '../../tolerances';
import { Mesh, Piece } from '../mesh';
import { Shape, ShapeKind } from '../shape';

/** At right angles to a piece, and twice its area long. Zero if that is lost in rounding. @inline */
export function areaOf(mesh: Mesh, piece: Piece): v128 {
  const first = sub(mesh.vertex(piece.b), mesh.vertex(piece.a));
  const second = sub(mesh.vertex(piece.c), mesh.vertex(piece.a));
  const area = cross(first, second);
  return lengthSquared(area) > TINY + 1e-12 * lengthSquared(first) * lengthSquared(second) ? area : zero();
}

/** One triangle of a mesh as a convex shape. Its `core` is its normal, and its `coreRadius` the mesh's. */
@unmanaged
export class Facet extends Shape {
  a!: v128;
  b!: v128;
  c!: v128;
  sharpBorders!: i32;

  @inline read(mesh: Mesh, piece: Piece): void {
    const a = mesh.vertex(piece.a);
    const b = mesh.vertex(piece.b);
    const c = mesh.vertex(piece.c);
    this.kind = ShapeKind.Facet;
    this.center = this.inside = scale(add(add(a, b), c), 1.0 / 3);
    this.core = normalize(cross(sub(b, a), sub(c, a)));
    this.a = a;
    this.b = b;
    this.c = c;
    this.coreRadius = mesh.coreRadius;
    this.sharpBorders = piece.sharpInFront;
  }

  @inline turnOver(piece: Piece): void {
    const b = this.b;
    const sharp = <i32>piece.sharpBehind;
    this.b = this.c;
    this.c = b;
    this.core = negate(this.core);
    this.sharpBorders = (sharp >> 2) | (sharp & 2) | ((sharp & 1) << 2);
  }

  @inline corner(index: i32): v128 {
    return v128.load(changetype<usize>(this) + <usize>index * 16, offsetof<Facet>('a'));
  }

  @inline setCorner(index: i32, point: v128): void {
    v128.store(changetype<usize>(this) + <usize>index * 16, point, offsetof<Facet>('a'));
  }

  /** In its plane, away from it across the border that starts at a corner. It is not of unit length. */
  @inline outward(border: i32): v128 {
    return cross(sub(this.corner(border === 2 ? 0 : border + 1), this.corner(border)), this.core);
  }

  @inline support(direction: v128): v128 {
    const reachA = dot(this.a, direction);
    const reachB = dot(this.b, direction);
    const reachC = dot(this.c, direction);
    if (reachA >= reachB) return reachA >= reachC ? this.a : this.c;
    return reachB >= reachC ? this.b : this.c;
  }
}
