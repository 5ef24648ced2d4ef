import { orient2d } from 'robust-predicates';

/** Twice the area of a triangle of flat 2D points, with an exact sign: positive if it runs counter-clockwise. */
export function turn(points: Float64Array, a: number, b: number, c: number): number {
  // The library takes y to point down.
  return -orient2d(
    points[2 * a],
    points[2 * a + 1],
    points[2 * b],
    points[2 * b + 1],
    points[2 * c],
    points[2 * c + 1],
  );
}

/** Whether `b` lies between `a` and `c`, no more than `tolerance` outside the line that joins them. */
function isStraight(points: Float64Array, a: number, b: number, c: number, tolerance: number): boolean {
  const [x, y] = [points[2 * c] - points[2 * a], points[2 * c + 1] - points[2 * a + 1]];
  const along = (points[2 * b] - points[2 * a]) * x + (points[2 * b + 1] - points[2 * a + 1]) * y;
  const length = Math.sqrt(x * x + y * y);
  const slack = tolerance * length;
  return turn(points, a, b, c) <= slack && along >= -slack && along <= length * length + slack;
}

/**
 * The corners of the hull of flat 2D points, as indices, counter-clockwise: Andrew's monotone chain. Corners that
 * stand out by no more than `tolerance` are left out.
 */
export function convexOutline(points: Float64Array, tolerance: number): number[] {
  const compare = (a: number, b: number): number =>
    points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1];
  const sorted = Array.from({ length: points.length / 2 }, (_, i) => i).sort(compare);
  if (compare(sorted[0], sorted[sorted.length - 1]) === 0) return [sorted[0]];
  const chain = (order: readonly number[]): number[] => {
    const kept: number[] = [];
    for (const point of order) {
      while (kept.length > 1 && turn(points, kept[kept.length - 2], kept[kept.length - 1], point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const exact = [...chain(sorted), ...chain(sorted.toReversed())];
  const corners: number[] = [];
  exact.forEach((point, i) => {
    const before = corners.at(-1) ?? exact[exact.length - 1];
    const after = exact[i + 1] ?? corners[0];
    if (before === after || !isStraight(points, before, point, after, tolerance)) corners.push(point);
  });
  return corners;
}
