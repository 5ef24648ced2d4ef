// Four records become four lanes, and back, by a transposition in registers.
import { WideVector } from '#math/wide';
import { setWordAt, wordAt } from './lanes';

/** @inline */
export function interleaveLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** @inline */
export function interleaveHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** @inline */
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** @inline */
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** The addresses of four records, one for each lane. */
@unmanaged
export class Lanes {
  a!: usize;
  b!: usize;
  c!: usize;
  d!: usize;

  @inline get word(): v128 {
    return v128.load(changetype<usize>(this));
  }

  set word(addresses: v128) {
    v128.store(changetype<usize>(this), addresses);
  }

  @inline record<T>(lane: i32): T {
    return load<T>(changetype<usize>(this) + <usize>lane * 4);
  }

  @inline setRecord<T>(lane: i32, record: T): void {
    store<T>(changetype<usize>(this) + <usize>lane * 4, record);
  }

  /** One 16-byte field of one record. */
  @inline wordOf(lane: i32, field: usize): v128 {
    return v128.load(this.record<usize>(lane) + field);
  }

  /** One 32-bit field of each record. */
  @inline gather(field: usize): v128 {
    let word = v128.load32_zero(this.a + field);
    word = v128.load32_lane(this.b + field, word, 1);
    word = v128.load32_lane(this.c + field, word, 2);
    return v128.load32_lane(this.d + field, word, 3);
  }

  @inline scatter(field: usize, word: v128): void {
    v128.store32_lane(this.a + field, word, 0);
    v128.store32_lane(this.b + field, word, 1);
    v128.store32_lane(this.c + field, word, 2);
    v128.store32_lane(this.d + field, word, 3);
  }
}

/** One 16-byte word of four records, transposed: `x` holds the first lane of each. */
@unmanaged
export class WideWord {
  x!: v128;
  y!: v128;
  z!: v128;
  w!: v128;

  /** Its first rows. */
  @inline get vector(): WideVector {
    return changetype<WideVector>(this);
  }

  @inline row(index: i32): v128 {
    return wordAt(this, <usize>index);
  }

  @inline setRow(index: i32, value: v128): void {
    setWordAt(this, <usize>index, value);
  }

  @inline transpose(a: v128, b: v128, c: v128, d: v128): void {
    const lowAB = interleaveLow(a, b);
    const lowCD = interleaveLow(c, d);
    const highAB = interleaveHigh(a, b);
    const highCD = interleaveHigh(c, d);
    this.x = lowHalves(lowAB, lowCD);
    this.y = highHalves(lowAB, lowCD);
    this.z = lowHalves(highAB, highCD);
    this.w = highHalves(highAB, highCD);
  }

  @inline gather(from: Lanes, field: usize): void {
    this.transpose(from.wordOf(0, field), from.wordOf(1, field), from.wordOf(2, field), from.wordOf(3, field));
  }

  @inline scatter(to: Lanes, field: usize): void {
    scatterRows(to, field, this.x, this.y, this.z, this.w);
  }
}

/** Writes lane k of the four rows to one word of record k. @inline */
export function scatterRows(to: Lanes, field: usize, x: v128, y: v128, z: v128, w: v128): void {
  const lowXY = interleaveLow(x, y);
  const lowZW = interleaveLow(z, w);
  const highXY = interleaveHigh(x, y);
  const highZW = interleaveHigh(z, w);
  v128.store(to.a + field, lowHalves(lowXY, lowZW));
  v128.store(to.b + field, highHalves(lowXY, lowZW));
  v128.store(to.c + field, lowHalves(highXY, highZW));
  v128.store(to.d + field, highHalves(highXY, highZW));
}
