function arctangent(t: number): number {
  const shifted = t > 0.4142135623730951;
  const x = shifted ? (t - 1) / (t + 1) : t;
  let sum = 0;
  for (let n = 43; n > 1; n -= 2) sum = (1 / n - sum) * x * x;
  return (shifted ? Math.PI / 4 : 0) + (x - x * sum);
}

/** The angle of the point (x, y), from -π to π, with the same bits on every engine. */
export function atan2(y: number, x: number): number {
  const run = Math.abs(x);
  const rise = Math.abs(y);
  let angle =
    rise > run ? Math.PI / 2 - arctangent(run / rise) : arctangent(rise === run ? Math.sign(rise) : rise / run);
  if (x < 0 || Object.is(x, -0)) angle = Math.PI - angle;
  return y < 0 || Object.is(y, -0) ? -angle : angle;
}

/** The arcsine, from -π/2 to π/2, with the same bits on every engine. */
export function asin(x: number): number {
  return atan2(x, Math.sqrt((1 - x) * (1 + x)));
}

/** The arccosine, from 0 to π, with the same bits on every engine. */
export function acos(x: number): number {
  return atan2(Math.sqrt((1 - x) * (1 + x)), x);
}
