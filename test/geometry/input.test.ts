import { describe, expect, test } from 'vitest';
import { KITS } from './arbitraries.js';
import { near } from './arithmetic.js';

function refused(call, words, code = 'INVALID_ARGUMENT') {
  expect(call).toThrow(expect.objectContaining({ name: 'DunlinError', code, message: expect.stringMatching(words) }));
}

describe.each(KITS)('input in $n dimensions', ({ n, G, Egg, zero }) => {
  const ball = new G.Ball(1);
  const right = zero.with(0, 1);
  const foreign = new KITS[3 - n].G.Ball(1);

  test('constructors name the mistake', () => {
    refused(() => new G.Ball(Number.NaN), /radius.*NaN/);
    refused(() => new G.Cuboid(zero.with(1, -1)), /halfExtents.y.*-1/);
    refused(() => new G.HalfSpace(zero), /normal/);
    refused(() => new G.Segment(zero, [...zero, 1]), /^b must/);
    refused(() => new G.ConvexHull([]), /at least 1 point/);
    refused(() => new G.ConvexHull([...zero, 1]), /multiple/);
    refused(() => new G.ConvexHull(zero.with(1, '2')), /points\[1\]/);
    refused(() => new G.TriMesh([zero, right], [0, 1, 2]), /indices\[2\]/);
    refused(() => new G.Rounded(new G.HalfSpace(right), 1), /convex/);
    refused(() => new G.Compound([]), /at least one/);
    refused(() => new G.Compound([ball]), /parts\[0\]/);
    refused(() => new G.Compound([{ shape: ball, offset: zero }]), /offset/);
    refused(() => new G.HeightField({ heights: [1], ...(n === 3 && { rows: 2, columns: 2 }), size: 1 }), /heights/);
    refused(() => ball.scaled(0), /factors/);
  });

  test('queries name the mistake, and work afterwards', () => {
    refused(() => G.contact(zero, ball, {}, ball), /pose1/);
    refused(() => G.contact({}, ball, { postion: zero }, ball), /pose2.*postion/);
    refused(() => G.contact({}, ball, {}, ball, -1), /prediction/);
    refused(() => G.distance({}, ball, { position: zero.with(0, Number.NaN) }, ball), /pose2.position/);
    refused(() => G.castShapes({}, zero, ball, {}, zero, ball, { maxToi: 1 }), /maxToi/);
    refused(
      () => G.castShapesNonlinear({ pose: {} }, ball, { pose: {} }, ball, { startTime: 2, endTime: 1 }),
      /endTime/,
    );
    refused(() => G.gjk({}, ball, new G.HalfSpace(right)), /shape2.*convex/);
    refused(() => ball.castRay({}, zero, zero), /direction/);
    refused(() => G.distance({}, new Egg(zero), {}, ball), /support/);
    near(G.contact({}, ball, { position: right }, ball).dist, -1);
  });

  test('a shape of the other dimension is refused everywhere', () => {
    const words = new RegExp(`a ${5 - n}D Ball`);
    refused(() => G.intersects({}, ball, {}, foreign), words);
    refused(() => G.defaultDispatcher.contact({}, foreign, ball), words);
    refused(() => G.gjk({}, foreign, ball), words);
    refused(() => new G.Rounded(foreign, 1), words);
    refused(() => new G.Compound([{ shape: foreign }]), words);
  });

  test('limits are refused before any work', () => {
    refused(() => new G.ConvexHull(new Array(n * 2 ** 21)), /limit/, 'LIMIT_EXCEEDED');
    refused(() => new G.TriMesh(zero, new Array(3 * 2 ** 25)), /triangles/, 'LIMIT_EXCEEDED');
    refused(() => G.distance({}, ball, { position: zero.with(0, 1e200) }, ball), /pose2/, 'LIMIT_EXCEEDED');
    const double = (shape) => new G.Compound([{ shape }, { shape }]);
    refused(() => new Array(40).fill(0).reduce(double, ball), /parts/, 'LIMIT_EXCEEDED');
  });

  test('the extremes of size give no NaN', () => {
    const sizes = [0, 1e-320, 1e-160, 1e-80, 1, 1e29];
    const shapes = sizes.flatMap((s) => [
      new G.Capsule(s, s),
      new G.Cuboid(zero.map(() => s)),
      new G.ConvexHull([zero, zero.with(0, s), zero.with(1, s), zero.map(() => -s)]),
      new G.TriMesh([zero, zero.with(0, s), zero.map(() => -s)], [0, 1, 2]),
      ...(n === 3 ? [new G.Cone(s, s)] : []),
    ]);
    const angularVelocity = n === 2 ? 1 : [1, 0, 1];
    for (const a of shapes) {
      for (const s of sizes) {
        const pose = { position: zero.map((_, i) => s / (i + 2)) };
        const answers = [
          a.massProperties(1),
          a.projectPoint(pose, zero, { solid: false }),
          a.castRay(pose, zero, right, { solid: false }) ?? 0,
        ];
        for (const b of shapes.filter((_, i) => i % 3 === sizes.indexOf(s) % 3)) {
          const hit = G.contact({}, a, pose, b, Infinity);
          near(hit.normal1.length(), 1);
          answers.push(hit, G.castShapes({}, right, a, pose, zero, b, { stopAtPenetration: false }) ?? 0);
          answers.push(G.castShapesNonlinear({ pose: {}, angularVelocity }, a, { pose }, b, { endTime: 1 }) ?? 0);
        }
        // JSON writes NaN and the infinities as null.
        expect(JSON.stringify(answers)).not.toContain('null');
      }
    }
  });

  test('shapes copy their input, and results fill `out`', () => {
    const half = zero.map(() => 1);
    const box = new G.Cuboid(half);
    half[0] = 9;
    const out = new G.Contact();
    expect(G.contact({}, box, { position: zero.with(0, 1.5) }, ball, 0, out)).toBe(out);
    near(out.dist, -0.5);
    const ray = box.castRay({}, zero.with(0, -3), right);
    expect(box.castRay({}, zero.with(0, -5), right, undefined, ray)).toBe(ray);
    expect(ray.distance).toBe(4);
  });

  test('a support function may use another shape, but not run a query', () => {
    class Nosy extends G.ConvexShape {
      support(direction) {
        return new Egg(zero.map(() => 1)).projectPoint({}, direction).point;
      }
    }
    refused(() => G.distance({}, new Nosy(), {}, ball), /support/, 'INVALID_STATE');
    near(G.distance({}, new Egg(zero.map(() => 1)), { position: zero.with(0, 3) }, ball), 1);
  });
});
