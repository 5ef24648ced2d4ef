import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, KITS, reachAt, roomAlong } from './arbitraries.js';
import { add, atLeast, compose, dot, list, moved, near, norm, place, rotate, scale, sub, unit } from './arithmetic.js';

/** The least value of a convex function on [0, end], by ternary search. */
function least(f, end) {
  let [low, high] = [0, end];
  for (let i = 0; i < 30; i++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return f(low);
}

function poseAt({ pose, localCenter, linearVelocity, angularVelocity: w }, time) {
  const half = typeof w === 'number' ? 0 : (norm(w) * time) / 2;
  const turn = typeof w === 'number' ? w * time : [...scale(w, Math.sin(half) / (norm(w) || 1)), Math.cos(half)];
  const rotation = compose(turn, pose.rotation);
  return {
    rotation,
    position: sub(add(place(pose, localCenter), scale(linearVelocity, time)), rotate(rotation, localCenter)),
  };
}

describe.each(KITS)(
  'casts in $n dimensions',
  ({ n, G, build, convex, polytope, pose, vector, direction, real, zero }) => {
    const pair = { first: convex, second: convex, pose1: pose, pose2: pose };
    const [right, up] = [zero.with(0, 1), zero.with(1, 1)];

    test('a cast stops where the distance first reaches its target, and misses only if it never does', () => {
      const targetDistance = fc.constantFrom(0, 0, 0.25);
      check(300, { ...pair, way: direction, drift: vector(1), targetDistance }, (values) => {
        const { first, second, pose1, pose2, way, drift, targetDistance } = values;
        const [a, b] = [build(first), build(second)];
        const start = moved(pose2, unit(way), -6);
        const velocity = add(unit(way), drift);
        const at = (time) => [moved(pose1, drift, time), moved(start, velocity, time)];
        const hit = G.castShapes(pose1, drift, a.shape, start, velocity, b.shape, { targetDistance });
        const distance = (time) => G.distance(at(time)[0], a.shape, at(time)[1], b.shape);
        if (!hit) return atLeast(least(distance, 15), targetDistance + Number.MIN_VALUE);
        if (hit.status === 'penetrating') return atLeast(targetDistance + 1e-9, distance(0));
        const [then1, then2] = at(hit.timeOfImpact);
        near(distance(hit.timeOfImpact), targetDistance, 1e-7);
        near(roomAlong(a, then1, b, then2, list(hit.normal1)), targetDistance, 1e-6);
        atLeast(0, dot(list(hit.normal1), way));
        near(a.shape.projectPoint(then1, hit.point1).point, hit.point1, 1e-6);
        near(b.shape.projectPoint(then2, hit.point2).point, hit.point2, 1e-6);
        const short = { targetDistance, maxTime: hit.timeOfImpact * 0.99 };
        expect(G.castShapes(pose1, drift, a.shape, start, velocity, b.shape, short)).toBeNull();
      });
    });

    test('any shape slides along or leaves a floor, and is stopped when it goes down', () => {
      const floors = [new G.Cuboid(zero.map((_, i) => (i === 1 ? 0 : 1000))), new G.HalfSpace(up)];
      const bar = new G.Cuboid(zero.map((_, i) => (i === 0 ? 0.5 : i === 1 ? 4 : 20)));
      floors.push(
        new G.Compound(
          Array.from({ length: 30 }, (_, i) => ({ shape: bar, position: zero.with(0, i - 10).with(1, -4) })),
        ),
      );
      floors.push(
        n === 2
          ? new G.HeightField({ heights: new Array(41).fill(0), size: 40 })
          : new G.HeightField({ heights: new Array(441).fill(0), rows: 21, columns: 21, size: [40, 40] }),
      );
      const values = {
        second: convex,
        pose2: pose,
        floor: fc.constantFrom(0, 1, 2, 3),
        sunk: fc.constantFrom(0, 1e-3),
      };
      check(200, values, ({ second, pose2, floor, sunk }) => {
        const b = build(second);
        if (reachAt(b, pose2, up) + reachAt(b, pose2, scale(up, -1)) < 0.05) return;
        const level = rotate(pose2.rotation, up)[1] === 1;
        // What has no thickness is at depth 0 in every direction on a seam, so it starts off the grid.
        const aside = b.shape.massProperties(1).mass === 0 ? 0.0137 : 0;
        const resting = moved(moved(pose2, [1, 0, 2].slice(0, n), aside), up, reachAt(b, pose2, scale(up, -1)) - sunk);
        const cast = (velocity, stopAtPenetration = false) =>
          G.castShapes({}, zero, floors[floor], resting, velocity, b.shape, { maxTime: 5, stopAtPenetration });
        // A sunken corner that leans over a seam of a hollow floor touches the next part as it comes out.
        const rise = cast(up);
        if (rise && floor === 3 && sunk > 0) atLeast(sunk + 1e-9, rise.timeOfImpact);
        else expect(rise).toBeNull();
        // A sharp corner that is sunk into a seam does go deeper into the part ahead.
        const blunt =
          ['ball', 'capsule', 'rounded'].includes(b.shape.kind) ||
          (b.shape.kind === 'cuboid' && level && b.shape.massProperties(1).mass > 0);
        if (sunk === 0 || floor < 2 || blunt) expect(cast(right)).toBeNull();
        expect(cast(scale(up, -1))).toMatchObject({ timeOfImpact: 0, status: 'penetrating' });
        if (sunk > 0) expect(cast(up, true).timeOfImpact).toBe(0);
      });
    });

    test('a box that slides on tiles is stopped by a wall among them', () => {
      const cube = new G.Cuboid(zero.map(() => 0.5));
      const tiles = [0, 1, 2, 3, 4].map((x) => ({ shape: cube, position: scale(right, x) }));
      const level = new G.Compound([...tiles, { shape: cube, position: add(scale(right, 4), up) }]);
      const hit = G.castShapes({ position: up }, right, cube, {}, zero, level, { stopAtPenetration: false });
      near([hit.timeOfImpact, ...list(hit.normal2)], [3, ...scale(right, -1)]);
    });

    test('a cast from far away finds a thin target', () => {
      const sheet = new G.Cuboid(zero.map((_, i) => (i === 0 ? 0 : 1e-3)));
      const hit = G.castShapes({}, zero, sheet, { position: scale(right, -1e7 / 3) }, scale(right, 7), new G.Ball(0));
      near(hit.timeOfImpact, 1e7 / 21, 1e-6);
    });

    const spin = n === 2 ? real(-3, 3) : vector(2);
    const motion = fc.record({ pose, localCenter: vector(0.5), linearVelocity: vector(0.5), angularVelocity: spin });

    test('a turning cast stops at a touch, with none before it', () => {
      const first = fc.oneof(polytope, convex, fc.constant(null));
      check(100, { first, second: convex, motion1: motion, given: motion, way: direction }, (values) => {
        const { first, second, motion1, given, way } = values;
        const [a, b] = [first ? build(first).shape : new G.HalfSpace(scale(way, -1)), build(second).shape];
        const linearVelocity = add(given.linearVelocity, scale(unit(way), 2));
        const motion2 = { ...given, pose: moved(given.pose, unit(way), -6), linearVelocity };
        const hit = G.castShapesNonlinear(motion1, a, motion2, b, { startTime: 0.5, endTime: 4 });
        const dist = (time) => G.contact(poseAt(motion1, time), a, poseAt(motion2, time), b, Infinity).dist;
        if (hit?.status === 'penetrating') return atLeast(1e-7, dist(0.5));
        const end = hit?.timeOfImpact ?? 4;
        for (let i = 0; i < 30; i++) atLeast(dist(0.5 + ((end - 0.5) * i) / 30), Number.MIN_VALUE);
        if (!hit) return;
        expect(hit.status).toBe('converged');
        near(dist(end), 0, 1e-7);
        near(a.projectPoint(poseAt(motion1, end), hit.point1).point, hit.point2, 1e-6);
      });
    });

    test('a turning cast with no turn is a straight one', () => {
      check(100, { ...pair, way: direction }, ({ first, second, pose1, pose2, way }) => {
        const [a, b, start] = [build(first).shape, build(second).shape, moved(pose2, way, -6)];
        const straight = G.castShapes(pose1, zero, a, start, way, b, { maxTime: 20 });
        const turning = G.castShapesNonlinear({ pose: pose1 }, a, { pose: start, linearVelocity: way }, b, {
          endTime: 20,
        });
        if (straight && dot(list(straight.normal1), unit(way)) < -0.01)
          near(turning.timeOfImpact, straight.timeOfImpact, 1e-4);
      });
    });

    test('a turning cast crosses the seams of tiles, and is stopped by a wall', () => {
      const cube = new G.Cuboid(zero.map(() => 0.5));
      const tiles = [0, 1, 2, 3, 4].map((x) => ({ shape: cube, position: scale(right, x) }));
      const level = new G.Compound([...tiles, { shape: cube, position: add(scale(right, 4), up) }]);
      for (const [shape, height, spin] of [
        [cube, 1, 0],
        [cube, 0.99, 0],
        [new G.Ball(0.5), 1, -2],
      ]) {
        const motion = {
          pose: { position: scale(up, height) },
          linearVelocity: right,
          angularVelocity: n === 2 ? spin : [0, 0, spin],
        };
        near(
          G.castShapesNonlinear(motion, shape, { pose: {} }, level, { endTime: 9, stopAtPenetration: false })
            .timeOfImpact,
          3,
          1e-6,
        );
      }
    });

    test('a wheel rolls on, and a box that tips is stopped', () => {
      const floor = new G.Cuboid(zero.map((_, i) => (i === 1 ? 1 : 100)));
      const angularVelocity = n === 2 ? -5 : [0, 0, -5];
      const cast = (shape, height, endTime = 2) =>
        G.castShapesNonlinear(
          { pose: { position: scale(up, -1) } },
          floor,
          { pose: { position: scale(up, height) }, linearVelocity: right, angularVelocity },
          shape,
          { endTime, stopAtPenetration: false },
        );
      const box = new G.Cuboid(zero.map(() => 1));
      expect(cast(new G.Ball(1), 1)).toBeNull();
      expect(cast(box, Math.SQRT2 + 1e-6, 50)).toBeNull();
      expect(cast(box, 1)).toMatchObject({ timeOfImpact: 0, status: 'penetrating' });
      near(cast(box, 1.2).timeOfImpact, (Math.PI / 4 - Math.acos(1.2 / Math.SQRT2)) / 5, 1e-8);
    });
  },
);

test('a round shape that is a rounding error low slides over seams, but not up a slight ramp', () => {
  const [{ G: flat }, { G }] = KITS;
  const options = { maxTime: 5, stopAtPenetration: false };
  const slide = (heights) => {
    const [ground, pose] = [new flat.HeightField({ heights, size: 8 }), { position: [0, 1.5], rotation: 1e-12 }];
    return flat.castShapes({}, [0, 0], ground, pose, [1, 0], new flat.Capsule(1, 0.5), options);
  };
  expect(slide([0, 0, 0, 0, 0])).toBeNull();
  near(slide([0, 0, 0, 0, 4e-6]).timeOfImpact, 2, 1e-5);

  const ground = new flat.HeightField({ heights: [0, 0, 0, 0, 0, 0, 0], size: 6 });
  for (const x of [-1e-9, 1e-9]) {
    expect(
      flat.castShapes({}, [0, 0], ground, { position: [x, 0.049] }, [1, 0], new flat.Ball(0.05), options),
    ).toBeNull();
  }

  const bar = new G.Cuboid([0.5, 4, 20]);
  const tiles = new G.Compound(Array.from({ length: 30 }, (_, i) => ({ shape: bar, position: [i - 10, -4, 0] })));
  const cone = new G.Rounded(new G.Cone(0.5, 1.5), 0.55693260195);
  const pose = { position: [-1.5, 2.05693260195, 0.005293434], rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] };
  expect(G.castShapes({}, [0, 0, 0], tiles, pose, [1, 0, 0], cone, options)).toBeNull();
});
