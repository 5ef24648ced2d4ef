import { AnimatingState, Climb, ObstacleRadar } from 'dunlin/character';
import { expect, test } from 'vitest';
import { everywhere, FLOAT, near, refused } from './stage.js';

const rounded = (vector) => vector.toArray().map((value) => Math.round(value * 1e4) / 1e4 + 0);

everywhere(
  (make, dt) => {
    function yard() {
      const set = make({ actions: { climb: new Climb() } });
      const [wall, ladder, roof, far] = [
        set.block(0.8, 2, 0, 1.5),
        set.block(-0.7, -0.5, 0, 4, { sensor: true }),
        set.block(-0.2, 0.2, 2.1, 3),
        set.block(-3, -1.1, 0, 4),
      ].map((body) => body.colliders()[0]);
      const radar = new ObstacleRadar(set.hero, { radius: 1, height: 2.4 });
      const blip = (collider) => radar.blips().find((blip) => blip.collider === collider);
      return { ...set, wall, ladder, roof, far, floor: set.ground.colliders()[0], radar, blip };
    }

    test('the radar lists what is in reach, and keeps it for one step more', () => {
      const { radar, floor, wall, ladder, roof, far, play, v } = yard();
      const listed = () => radar.blips().map(({ collider }) => [floor, wall, ladder, roof, far].indexOf(collider));
      expect(listed()).toEqual([0, 1, 2, 3]);
      wall.body.setPosition(v(9, 0));
      roof.remove();
      play(dt);
      expect(listed()).toEqual([0, 1, 2]);
      play(dt);
      expect([listed(), radar.has(wall), radar.has(ladder)]).toEqual([[0, 2], false, true]);
    });

    test('a blip gives its nearest point, its normal and its extent', () => {
      const { blip, floor, wall, ladder, v } = yard();
      expect(rounded(blip(wall).closestPoint().point)).toEqual(v(0.8, FLOAT));
      expect(blip(wall).closestPointFromOffset(v(0.9, 0)).isInside).toBe(true);
      expect(rounded(blip(wall).directionToClosestPoint())).toEqual(v(1, 0));
      expect(rounded(blip(wall).normalAtClosestPoint())).toEqual(v(-1, 0));
      near(blip(wall).probeExtentFromClosestPoint(v(0, 1), 2), 0.4, 1e-5);
      near(blip(ladder).probeExtentFromClosestPoint(v(0, 1), 2), 2, 1e-5);
      near(blip(wall).flatWallScore([-0.3, 0.3]), 1, 1e-6);
      near(blip(wall).flatWallScore([-0.8, 0.8]), 1 - 0.25 / 2, 1e-5);
      near(blip(floor).flatWallScore([-0.3, 0.3]), 0, 1e-6);
      expect([blip(wall).isInteractable(), blip(ladder).isInteractable()]).toEqual([true, false]);
      wall.setLayers({ filters: 0 });
      expect(blip(wall).isInteractable()).toBe(false);
      refused(() => blip(wall).flatWallScore([0]), /offsets/);
    });

    test("above and below follow the character's own gravity", () => {
      const { blip, hero, floor, wall, roof, v } = yard();
      const kinds = () => [floor, wall, roof].map((collider) => blip(collider).spatialRelation().kind);
      expect(kinds()).toEqual(['below', 'aside', 'above']);
      expect(rounded(blip(wall).spatialRelation().direction)).toEqual(v(1, 0));
      hero.setGravity(v(1, 0));
      expect(kinds()).toEqual(['aside', 'below', 'aside']);
    });

    test('a ladder that it has let go of is to be avoided until it leaves the radar', () => {
      const { radar, hero, ladder, wall, play, v } = yard();
      play(0.2, () => hero.action('climb', { anchor: v(0, 0) }, ladder));
      expect(radar.shouldAvoid(ladder)).toBe(false);
      play(0.5);
      expect([radar.shouldAvoid(ladder), radar.shouldAvoid(wall)]).toEqual([true, false]);
      for (const x of [-9, -0.6]) {
        ladder.body.setPosition(v(x, 2));
        play(0.1);
      }
      expect([radar.has(ladder), radar.shouldAvoid(ladder)]).toEqual([true, false]);
      refused(() => new ObstacleRadar(hero, { radius: 1, height: -1 }), /height/);
    });
  },
  [60],
);

test('an animation is altered only when its state is another', () => {
  const animation = new AnimatingState();
  const run = (speed) => ({ kind: 'run', speed });
  expect(animation.updateByValue(run(1))).toEqual({ kind: 'alter', state: run(1), previous: null });
  expect(animation.updateByValue(run(1))).toEqual({ kind: 'maintain', state: run(1) });
  expect(animation.updateByKind(run(2))).toEqual({ kind: 'maintain', state: run(2) });
  expect(animation.updateByValue(run(3))).toEqual({ kind: 'alter', state: run(3), previous: run(2) });
  expect(animation.updateBy(run(4), (a, b) => b.speed - a.speed < 2).kind).toBe('maintain');
  expect(['idle', 'idle', 'fall'].map((state) => animation.updateByKind(state).kind)).toEqual([
    'alter',
    'maintain',
    'alter',
  ]);
  expect(animation.get()).toBe('fall');
});
