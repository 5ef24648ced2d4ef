// Vectors so small or so large that their squares leave the range of a double.

/** Whether a sum of squares has neither lost digits to underflow nor come near overflow. */
export function isSafeSquare(squared: number): boolean {
  return squared > 1e-290 && squared < 1e290;
}

/** 2^600 or 2^-600: an exact factor that makes the square of any such vector safe, unless it is zero or not finite. */
export function rescaling(squared: number): number {
  return squared < 1 ? 4.149515568880993e180 : 2.409919865102884e-181;
}
