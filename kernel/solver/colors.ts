// Constraints of one colour share no dynamic body, so any four of them can be solved at once, on any thread.
// A constraint keeps its colour for life, asleep too.
import { Body } from '../bodies/body';

/** For a body that has used up the others. These are solved last, one at a time. */
export const OVERFLOW_COLOR: u8 = 63;
export const COLOR_COUNT: i32 = 64;

export function claimColor(color: u8, a: Body, b: Body): void {
  if (color === OVERFLOW_COLOR) return;
  if (a.isDynamic) a.colors |= (<u64>1) << color;
  if (b.isDynamic) b.colors |= (<u64>1) << color;
}

export function takeColor(a: Body, b: Body): u8 {
  const free = ~(a.colors | b.colors | ((<u64>1) << OVERFLOW_COLOR));
  if (free === 0) return OVERFLOW_COLOR;
  // What cannot move takes the late colours, so that it has the last word and nothing is pressed into the ground.
  const color = <u8>(a.isDynamic && b.isDynamic ? ctz(free) : 63 - clz(free));
  claimColor(color, a, b);
  return color;
}

export function releaseColor(color: u8, a: Body, b: Body): void {
  a.colors &= ~((<u64>1) << color);
  b.colors &= ~((<u64>1) << color);
}
