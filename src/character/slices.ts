// Motion with no closed form is integrated in slices of about the same length at every step rate.

const SLICES_A_SECOND = 480;
const MOST_SLICES = 512;

export function sliceCount(seconds: number): number {
  return Math.min(Math.ceil(seconds * SLICES_A_SECOND - 1e-6), MOST_SLICES) || 1;
}
