// Plays the character's scenes without a browser, to show that each obstacle can be passed.
import { Vector2 } from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { course } from '../../playground/scenes/course.js';
import { planet } from '../../playground/scenes/planet.js';
import { platformer } from '../../playground/scenes/platformer.js';
import { OrbitCamera } from '../../playground/shell/orbit-camera.js';

/** Takes any call and does nothing, in place of the settings panel and the canvas that signs are painted on. */
const idle = new Proxy(() => {}, { get: (_, key) => (key === Symbol.toPrimitive ? () => 1 : idle), apply: () => idle });
vi.stubGlobal('document', idle);

const [NORTH, SOUTH, EAST, WEST, STILL] = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 0],
];

function start(entry, position?: number[]) {
  let [held, fresh] = ['', ''];
  const input = { move: new Vector2(), isActive: (button) => button === held, isFresh: (button) => button === fresh };
  const camera = new OrbitCamera();
  const scene = entry.build({ input, camera, settings: idle });
  onTestFinished(() => scene.world.dispose());
  const body = scene.world.bodies().at(-1);
  const actions = new Set();
  if (position) body.setPosition(position);

  function play(seconds, stick = STILL, button = '') {
    [held, fresh] = [button, button === held ? '' : button];
    input.move.fromArray(stick);
    for (let step = 0; step < Math.round(60 * seconds); step++, fresh = '') {
      (scene.advance ? scene : scene.world).advance(1 / 60);
      scene.figures.update();
      camera.update(1 / 60, scene.subject);
      actions.add(scene.facts().Action);
    }
    return body.position();
  }
  play(0.2);
  /** The height of what it stands on, once it has come to rest. */
  const ground = () => (Math.round(10 * play(1).y) - 11) / 10;
  return { scene, play, ground, actions };
}

test('stairs and three jumps lead to the high deck', () => {
  const { play, ground } = start(course);
  play(1.5, NORTH);
  play(0.45, [-0.3, 0.95], 'jump');
  expect(ground()).toBe(2);
  play(0.55, [0.5, 0.86], 'jump');
  expect(ground()).toBe(2.5);
  play(0.7, NORTH, 'jump');
  expect(ground()).toBe(3);
});

test('the tunnel takes a crouch', () => {
  const { play } = start(course, [0, 4.1, -10.5]);
  expect(play(1, EAST).x).toBeLessThan(2.8);
  expect(play(1.3, EAST, 'crouch').x).toBeGreaterThan(5.2);
});

test('the sweeper knocks it off the turntable, and a jump with a dash crosses the gap', () => {
  const idler = start(course, [16, 4.1, -8.5]);
  idler.play(3);
  expect([idler.actions.has('knockback'), idler.ground()]).toEqual([true, 0]);
  const { play, ground } = start(course, [16, 4.1, -7.8]);
  play(0.3, SOUTH, 'jump');
  play(0.5, SOUTH, 'dash');
  expect(ground()).toBe(3);
});

test.each([
  [course, [17, 4.1, -0.5], EAST, 1.5, 6.5],
  [platformer, [53, 1.1], WEST, 2.3, 6],
])('the ladder leads to the top (%#)', (entry, foot, side, seconds, top) => {
  const { play, ground } = start(entry, foot);
  play(seconds, side);
  expect(ground()).toBe(top);
});

test.each([
  [course, [-9.2, 1.1, -7]],
  [platformer, [45.6, 2.1]],
])('it slides on a wall, and gains height from wall to wall (%#)', (entry, foot) => {
  const { play, actions } = start(entry, foot);
  play(0.4, EAST, 'jump');
  const before = play(0.1, EAST).y;
  for (const side of [WEST, EAST]) {
    play(0.35, side, 'jump');
    play(0.1, side);
  }
  expect(play(0).y - before).toBeGreaterThan(3.5);
  expect([...actions]).toEqual(expect.arrayContaining(['wallSlide', 'wallJump']));
});

test('it jumps up through one-way platforms, takes a coin, and drops through one', () => {
  const { scene, play, ground } = start(platformer, [4, 1.1]);
  for (const height of [1.6, 3.1]) {
    play(0.7, STILL, 'jump');
    expect(ground()).toBe(height);
  }
  expect(scene.facts().Coins).toBe('2 of 12');
  play(0.8, STILL, 'crouch');
  expect(ground()).toBe(1.6);
});

test('it walks to the far side of the planet, and stays on the ground', () => {
  const { play } = start(planet);
  const places = Array.from({ length: 8 }, (_, second) => play(1, second < 2 ? [0.3, 0.95] : NORTH));
  expect(Math.min(...places.map(({ y }) => y))).toBeLessThan(-9);
  expect(Math.max(...places.map((place) => place.length()))).toBeLessThan(12);
});
