// `pow` multiplies the error of its logarithm by up to 745, so the logarithm is carried as a sum of two doubles.
// As in trigonometry.ts, the work is done in place on one record, so that no double is boxed.

// ln 2 in two pieces. The first has 32 bits, so its product with any exponent is exact.
const LN2_HIGH: number = 0.6931471803691238;
const LN2_LOW: number = 1.9082149292705877e-10;
/** Past this in either direction, e^x is 0 or infinite. */
const LARGEST_EXPONENT: number = 750;
const SMALLEST_NORMAL: number = 2.2250738585072014e-308;
const SPLITTER: number = 134217729; // 2^27 + 1

const bits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** For exponents from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** The value `high + low`, where `low` is what rounding took from `high`. */
class WideNumber {
  high: number = Number.NaN;
  low: number = Number.NaN;

  set(high: number, low: number): this {
    this.high = high;
    this.low = low;
    return this;
  }

  /** Replaces the two parts by their exact product (Dekker). */
  multiplyParts(): this {
    const { high: a, low: b } = this;
    const aTop = SPLITTER * a - (SPLITTER * a - a);
    const bTop = SPLITTER * b - (SPLITTER * b - b);
    this.high = a * b;
    this.low = aTop * bTop - a * b + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
    return this;
  }

  /** Replaces `high`, finite and above 0, by its logarithm: ln(2^k m) = k ln 2 + 2 atanh s, s = (m - 1) / (m + 1). */
  logarithm(): this {
    const lift = this.high < SMALLEST_NORMAL ? 54 : 0;
    bits.setFloat64(0, this.high * powerOfTwo(lift));
    const top = bits.getInt32(0);
    const exponent = (top - 0x3fe6a09e) >> 20; // The top word of √½, so that m is from √½ to √2.
    bits.setInt32(0, top - (exponent << 20));
    const m = bits.getFloat64(0);
    const k = exponent - lift;

    const divisor = m + 1;
    const s = (m - 1) / divisor;
    this.set(s, divisor).multiplyParts();
    const sLow = (m - 1 - this.high - this.low - s * (m - (divisor - 1))) / divisor;

    // atanh s = s + s³/3 + s⁵/5 + …, of which only the first two terms need the extra bits.
    const { high: z, low: zLow } = this.set(s, s).multiplyParts();
    const { high: cube, low: cubeLow } = this.set(s, z).multiplyParts();
    const third = cube / 3;
    const thirdLow = (cube - 2 * third - third + cubeLow + s * zLow) / 3;
    let tail = 0;
    for (let n = 25; n >= 5; n -= 2) tail = (tail + 1 / n) * z;
    const half = s + third;
    const halfLow = s - half + third + (thirdLow + sLow / (1 - z) + cube * tail);

    const sum = k * LN2_HIGH + 2 * half;
    const sumLow = k * LN2_HIGH - sum + 2 * half + (2 * halfLow + k * LN2_LOW);
    this.high = sum + sumLow;
    this.low = sum - this.high + sumLow;
    return this;
  }

  /** Replaces `high` by e to the power of this: e^x = 2^k e^r, with r at most (ln 2) / 2 in size. */
  exponential(): this {
    if (!(Math.abs(this.high) < LARGEST_EXPONENT)) return this.set(this.high < 0 ? 0 : this.high * Infinity, 0);
    const k = Math.floor(this.high * Math.LOG2E + 0.5);
    const coarse = this.high - k * LN2_HIGH;
    const fine = this.low - k * LN2_LOW;
    const r = coarse + fine;
    let tail = 0;
    for (let n = 14; n >= 2; n--) tail = (1 + tail) * (r / n);
    const sum = 1 + r;
    const value = sum + (1 - sum + r + (r * tail + (coarse - r + fine) * sum));
    // Two factors, because 2^k alone may be out of range.
    this.high = value * powerOfTwo(k >> 1) * powerOfTwo(k - (k >> 1));
    return this;
  }

  /** Replaces `high` by `high` to the power of `low`. */
  power(): this {
    const { high: base, low: exponent } = this;
    const size = Math.abs(base);
    const ordinary = size > 0 && size < Infinity;
    if (exponent === 0) return this.set(1, 0);
    if (ordinary && base < 0 && Math.floor(exponent) !== exponent) return this.set(Number.NaN, 0);

    if (!ordinary) this.set(exponent * (size - 1) * Infinity, 0);
    else if (size === 1) this.set(0 * exponent, 0);
    else {
      const { high, low } = this.set(size, 0).logarithm();
      this.set(high, exponent).multiplyParts().low += low * exponent;
    }
    this.exponential();
    if ((base < 0 || Object.is(base, -0)) && Math.abs(exponent % 2) === 1) this.high = -this.high;
    return this;
  }
}

const wide: WideNumber = /* @__PURE__ */ new WideNumber();

/** e to the power of `x`, with the same bits on every engine. */
export function exp(x: number): number {
  return wide.set(x, 0).exponential().high;
}

/** The natural logarithm, with the same bits on every engine. */
export function log(x: number): number {
  if (x > 0 && x < Infinity) return wide.set(x, 0).logarithm().high;
  return x === 0 ? -Infinity : Math.sqrt(x);
}

/** `base` to the power of `exponent`, with the special cases of `**` and the same bits on every engine. */
export function pow(base: number, exponent: number): number {
  return wide.set(base, exponent).power().high;
}
