// Lengths and directions of vectors so small or so large that their squares leave the range of a double.

interface Scalable<Vector> {
  lengthSquared(): number;
  scale(factor: number, out: Vector): Vector;
}

/** Whether a sum of squares has neither lost digits to underflow nor come near overflow. */
export function isSafeSquare(squared: number): boolean {
  return squared > 1e-290 && squared < 1e290;
}

/** 2^600 or 2^-600: an exact factor that makes the square of any finite, non-zero vector safe. */
export function rescaling(squared: number): number {
  return squared < 1 ? 4.149515568880993e180 : 2.409919865102884e-181;
}

export function extremeLength<Vector extends Scalable<Vector>>(vector: Vector, spare: Vector): number {
  const factor = rescaling(vector.lengthSquared());
  return Math.sqrt(vector.scale(factor, spare).lengthSquared()) / factor;
}

export function normalizeExtreme<Vector extends Scalable<Vector>>(
  vector: Vector,
  spare: Vector,
  out: Vector,
): Vector | null {
  const squared = vector.scale(rescaling(vector.lengthSquared()), spare).lengthSquared();
  return squared > 0 && squared < Infinity ? spare.scale(1 / Math.sqrt(squared), out) : null;
}
