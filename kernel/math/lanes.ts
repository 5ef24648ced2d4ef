// Arithmetic on four f32 lanes, be they one vector or one component of four.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function zero(): v128 {
  return f32x4(0, 0, 0, 0);
}

export function negate(a: v128): v128 {
  return f32x4.neg(a);
}

/** @inline */
export function scale(a: v128, factor: f32): v128 {
  return mul(a, splat(factor));
}

/** @inline */
export function addScaled(a: v128, b: v128, factor: f32): v128 {
  return add(a, scale(b, factor));
}

/** `a + b c` @inline */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return add(a, mul(b, c));
}

/** @inline */
export function midpoint(a: v128, b: v128): v128 {
  return scale(add(a, b), 0.5);
}

// The "pseudo" forms are one instruction on every processor. Both give `a` when either is NaN.
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** @inline */
export function clamp(value: v128, low: v128, high: v128): v128 {
  return least(most(value, low), high);
}

/** @inline */
export function choose(mask: v128, ifSet: v128, ifClear: v128): v128 {
  return v128.bitselect(ifSet, ifClear, mask);
}

/** `value` where the mask is set, zero elsewhere. */
export function keep(mask: v128, value: v128): v128 {
  return v128.and(mask, value);
}

/** One bit for each lane of a mask. */
export function bits(mask: v128): i32 {
  return i32x4.bitmask(mask);
}

/** Flips `value` in the lanes where `signs` is negative. @inline */
export function flipBy(value: v128, signs: v128): v128 {
  return v128.xor(value, i32x4.shl(i32x4.shr_u(signs, 31), 31));
}

/** One over `value`, or zero where there is nothing to invert. @inline */
export function reciprocalOrZero(value: v128): v128 {
  return keep(f32x4.gt(value, splat(1e-30)), div(splat(1), value));
}

/** Turns -0 into 0, so that the idle lanes beside a value leave no trace in it. @inline */
export function canonical(value: v128): v128 {
  return add(value, zero());
}

/** The least lane, in every lane. @inline */
export function leastLane(a: v128): v128 {
  const pairs = least(a, v128.shuffle<f32>(a, a, 1, 0, 3, 2));
  return least(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/** The greatest lane, in every lane. @inline */
export function greatestLane(a: v128): v128 {
  const pairs = most(a, v128.shuffle<f32>(a, a, 1, 0, 3, 2));
  return most(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/** The first lane in which `a` equals `b`; lane 3 if none does, so that NaN cannot lead out of bounds. @inline */
export function laneOf(a: v128, b: v128): i32 {
  return ctz(bits(f32x4.eq(a, b)) | 8);
}

/** One lane of the word at `address`. @inline */
export function laneAt(address: usize, lane: i32): f32 {
  return load<f32>(address + <usize>lane * 4);
}

/** The record that starts `words` 16-byte words after `base`. @inline */
export function at<T>(base: usize, words: usize): T {
  return changetype<T>(base + words * 16);
}

/** For a loop over the words of a record, which then cannot be `registers`. @inline */
export function wordAt<T>(record: T, index: usize): v128 {
  return v128.load(changetype<usize>(record) + index * 16);
}

/** @inline */
export function setWordAt<T>(record: T, index: usize, value: v128): void {
  v128.store(changetype<usize>(record) + index * 16, value);
}

/** The reverse of `bits`. @inline */
export function laneMask(laneBits: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(laneBits), i32x4(1, 2, 4, 8)), zero());
}

// WebAssembly's own scalar min and max take a dozen instructions to honour NaN and -0.
/** @inline */
export function lesser(a: f32, b: f32): f32 {
  return f32x4.extract_lane(least(splat(a), splat(b)), 0);
}

/** @inline */
export function greater(a: f32, b: f32): f32 {
  return f32x4.extract_lane(most(splat(a), splat(b)), 0);
}
