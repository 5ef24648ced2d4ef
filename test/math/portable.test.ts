import { acos, asin, atan2, cos, exp, log, pow, sin, tan } from 'dunlin/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, SEEDED } from './samples.js';

const view = new DataView(new ArrayBuffer(8));
function bits(value) {
  view.setFloat64(0, value);
  return view.getBigInt64(0);
}
/** Units in the last place. A wrong sign, even of zero, is a huge distance. */
const ulps = (a, b) => (Object.is(a, b) ? 0 : Math.abs(Number(bits(a) - bits(b))));
const sample = (arbitrary) => fc.sample(arbitrary, { ...SEEDED, numRuns: 4000 });
const worst = (inputs, ours, theirs) => Math.max(...inputs.map((x) => ulps(ours(x), theirs(x))));

const SPECIAL = [0, 5e-324, 1e-310, 0.5, 1, 2, 3, 1e308, Number.MAX_VALUE, Infinity]
  .flatMap((x) => [x, -x])
  .concat(NaN);
const anyDouble = sample(fc.noBias(fc.double()));
const nearQuarterTurns = sample(fc.integer({ min: -1e6, max: 1e6 })).map((n) => (n * Math.PI) / 2);
const angles = [...sample(between(-7, 7)), ...sample(between(-3e6, 3e6)), ...nearQuarterTurns];
const nearOne = sample(between(-16, 0)).flatMap((power) => [1 - 10 ** power, 1 + 10 ** power]);

// The engine's own functions are within one unit themselves.
test.each([
  ['sin', sin, angles, 2],
  ['cos', cos, angles, 2],
  ['tan', tan, angles, 4],
  ['asin', asin, [...sample(between(-1, 1)), ...nearOne], 3],
  ['acos', acos, [...sample(between(-1, 1)), ...nearOne], 3],
  ['exp', exp, [...sample(between(-2, 2)), ...sample(between(-760, 720))], 1],
  ['log', log, [...sample(between(0, 4)), ...nearOne], 1],
])('%s is within a few units in the last place, over all doubles', (name, ours, inputs, limit) => {
  expect(worst([...inputs, ...anyDouble, ...SPECIAL], ours, Math[name])).toBeLessThanOrEqual(limit);
});

const specialPairs = SPECIAL.flatMap((a) => SPECIAL.map((b) => [a, b]));
const pairs = (a, b) => sample(fc.tuple(a, b));
const spread = (call) => (pair) => call(...pair);

test('atan2 is right in every quadrant and on every axis', () => {
  const inputs = [...pairs(between(-3, 3), between(-3, 3)), ...pairs(fc.double(), fc.double()), ...specialPairs];
  expect(worst(inputs, spread(atan2), spread(Math.atan2))).toBeLessThanOrEqual(2);
});

test('pow keeps its digits for large results, and has the special cases of the language', () => {
  const large = pairs(between(0.5, 2), between(-700, 700)).map(([base, size]) => [base, size / Math.log(base)]);
  const inputs = [
    ...large,
    ...pairs(between(0, 100), between(-20, 20)),
    ...pairs(between(-9, 0), fc.nat(50)),
    ...specialPairs,
  ];
  expect(worst(inputs, spread(pow), spread(Math.pow))).toBeLessThanOrEqual(2);
});

test('pow is exact where the result is a whole number that a double holds', () => {
  for (let base = 2n; base < 100n; base++) {
    for (let n = 0n; base ** n < 2n ** 53n; n++) expect(pow(Number(base), Number(n))).toBe(Number(base ** n));
  }
  for (let root = 1; root < 300; root++) expect(pow(root * root, 0.5)).toBe(root);
  expect(pow(2, -1074)).toBe(5e-324);
});

test('the double that lies closest to a multiple of π/2 is reduced exactly', () => {
  expect(cos(6381956970095103 * 2 ** 797) / -4.687165924254628e-19).toBeCloseTo(1, 14);
});
