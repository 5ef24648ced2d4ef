import { describe, expect, test } from 'vitest';
import { BOX, bytesOf, detach, glbOf, khr, scene, shape, tetrahedron } from '../gltf/scenes.js';
import { VIEWPORT, visitPlayground } from './visit.js';

const SCENES = 'course platformer planet joints constraint queries pyramid towers pile drum terrain net pile2d'.split(
  ' ',
);
const visit = visitPlayground();

describe('scenes', () => {
  test('the page opens on the obstacle course, and lists every scene', async () => {
    expect(await visit.text('title')).toBe('Obstacle course');
    expect(await visit.page.$$eval('nav a', (links) => links.map((link) => link.hash.slice(1)))).toEqual(SCENES);
  });

  test.each(SCENES)('%s starts, runs and draws', async (id) => {
    await visit.open(id);
    expect(await visit.text('title')).toBe(await visit.page.textContent(`nav a[href="#${id}"]`));
    expect(new Set(await visit.picture()).size).toBeGreaterThan(30);
    expect(await visit.text('clock')).toBe('0.20 s');
    expect(await visit.text('stages')).toMatch(/narrow phase\d+\.\d\d/);
  });
});

describe('the character', () => {
  test.each([
    ['course', 'KeyW', 2, -1],
    ['platformer', 'ArrowLeft', 0, -1],
    ['planet', 'KeyD', 0, 1],
  ])('in %s, %s moves it and Space makes it jump', async (id, key, axis, sign) => {
    await visit.open(id);
    const start = await visit.position();
    await visit.hold('Space', 3);
    expect((await visit.position())[1] - start[1]).toBeGreaterThan(1.5);
    expect(await visit.fact('Action')).toBe('jump');
    await visit.steps(60);
    await visit.page.keyboard.press('KeyP');
    await visit.hold(key, 3);
    // 0.3 s at up to 6 m/s.
    const moved = sign * ((await visit.position())[axis] - start[axis]);
    expect(moved).toBeGreaterThan(1);
    expect(moved).toBeLessThan(1.8);
  });

  test('a gamepad moves it and makes it jump, and the hints name its buttons', async () => {
    await visit.open('course');
    await visit.page.evaluate(
      'navigator.getGamepads = () => [null, { connected: true, axes: [1, 0, 0, 0], buttons: [{ pressed: true }] }]',
    );
    await visit.frames(3);
    expect(await visit.text('hints')).toContain('Left stick');
    await visit.page.evaluate('delete navigator.getGamepads');
    const [x, y] = await visit.position();
    expect(x).toBeGreaterThan(0.7);
    expect(y).toBeGreaterThan(2.6);
  });

  test('a setting acts at once, and outlasts a restart', async () => {
    await visit.open('course');
    await visit.page.getByLabel('float height').fill('1.5');
    await visit.page.getByLabel('float height').blur();
    for (const key of ['KeyN', 'KeyR']) {
      await visit.page.keyboard.press(key);
      await visit.steps(60);
      expect((await visit.position())[1]).toBe(1.5);
    }
  });
});

describe('time', () => {
  test('it can be paused and stepped', async () => {
    await visit.open('joints');
    await visit.page.click('#pause');
    await visit.frames(1);
    expect(await visit.text('clock')).toBe('0.10 s');
    await visit.page.keyboard.press('KeyN');
    await visit.page.click('#step');
    expect(await visit.text('clock')).toBe('0.13 s');
  });

  test.each(['course', 'platformer', 'planet'])('%s rewinds into a jump, which then ends as before', async (id) => {
    const state = async () => [await visit.text('clock'), await visit.fact('Position'), await visit.fact('Action')];
    await visit.open(id);
    await visit.page.keyboard.down('Space');
    await visit.steps(10);
    const [index, middle] = [await visit.page.inputValue('#rewind'), await state()];
    await visit.steps(20);
    const end = await state();
    await visit.steps(30);
    await visit.page.fill('#rewind', index);
    await visit.page.locator('#rewind').blur();
    expect(await state()).toEqual(middle);
    await visit.steps(20);
    await visit.page.keyboard.up('Space');
    expect(await state()).toEqual(end);
    expect(end[1]).not.toEqual(middle[1]);
  });

  test('holding Z rewinds, and takes back a thrown ball', async () => {
    await visit.open('joints');
    const bodies = async () => Number.parseInt(await visit.fact('Bodies'), 10);
    const before = await bodies();
    await visit.page.keyboard.press('KeyF');
    await visit.frames(1);
    expect(await bodies()).toBe(before + 1);
    await visit.hold('KeyZ', 2);
    expect([await visit.text('clock'), await bodies()]).toEqual(['0.00 s', before]);
  });
});

describe('the pointer and the debug lines', () => {
  test('dragging one shape into the other changes the answers', async () => {
    await visit.open('queries');
    expect(await visit.fact('intersects')).toBe('false');
    const [x, y] = [VIEWPORT.width / 2, VIEWPORT.height / 2];
    await visit.page.mouse.move(x - 90, y);
    await visit.page.mouse.down();
    await visit.page.mouse.move(x + 100, y);
    await visit.frames(5);
    await visit.page.mouse.up();
    expect([await visit.fact('intersects'), await visit.fact('distance')]).toEqual(['true', '0.000']);
  });

  test('debug lines come and go', async () => {
    await visit.open('joints');
    await visit.page.click('#pause');
    const plain = await visit.picture();
    await visit.page.click('#lines');
    expect(await visit.picture()).not.toEqual(plain);
    await visit.page.keyboard.press('KeyL');
    expect(await visit.picture()).toEqual(plain);
  });
});

describe('files', () => {
  const falling = (name) =>
    scene(
      [khr({ collider: shape(0) }), khr({ collider: shape(0), motion: {} }, { name, mesh: 0, translation: [0, 9, 0] })],
      { shapes: [BOX], ...tetrahedron() },
    );

  test('a .glb is simulated', async () => {
    await visit.drop({ 'yard.glb': glbOf(falling('Crate')) });
    const before = await visit.picture();
    await visit.steps(54);
    // One second of free fall.
    expect([await visit.fact('Fastest'), await visit.fact('Speed')]).toEqual(['Crate', '9.8 m/s']);
    expect(await visit.picture()).not.toEqual(before);
    expect(await visit.page.isVisible('#message')).toBe(false);
  });

  test('a .gltf comes with its buffer, and one with no physics is walked on', async () => {
    const level = scene([{ mesh: 0, scale: [50, 1, 50], translation: [0, 4, 0] }], tetrahedron());
    const [json, buffer] = detach(level, 'the%20hill.bin');
    await visit.drop({ 'hill.gltf': bytesOf(json), 'the hill.bin': buffer });
    await visit.steps(60);
    expect(await visit.page.isVisible('#message')).toBe(false);
    const [x, y, z] = await visit.position();
    expect(y - (5 - (x + z) / 50)).toBeCloseTo(1.1, 1);
  });

  test.each([
    ['cut.glb', glbOf(falling('Crate')).subarray(0, 100)],
    ['empty.glb', new Uint8Array()],
    ['notes.txt', new TextEncoder().encode('not a scene')],
    ['loop.gltf', bytesOf({ asset: { version: '2.0' }, nodes: [{ children: [7] }] })],
    ['bare.gltf', bytesOf(scene([{ name: 'Nothing' }]))],
    ['lonely.gltf', bytesOf(detach(scene([{ mesh: 0 }], tetrahedron()), 'lost.bin')[0])],
  ])('%s gets a message, and the scene goes on', async (name, bytes) => {
    await visit.open('queries');
    await visit.drop({ [name]: bytes });
    expect(await visit.page.getByRole('alert').textContent()).toContain(name);
    await visit.steps(6);
    expect([await visit.text('title'), await visit.text('clock')]).toEqual(['Pair queries', '0.20 s']);
  });

  test('names from a file stay text', async () => {
    const markup = '<img src=x onerror=document.title=1>';
    await visit.drop({ [`${markup}.glb`]: glbOf(falling(markup)) });
    expect([await visit.text('title'), await visit.fact('Fastest')]).toEqual([`${markup}.glb`, markup]);
    await visit.drop({ [`${markup}.gltf`]: bytesOf([]) });
    expect(await visit.text('message-text')).toContain(markup);
    expect([await visit.page.locator('img').count(), await visit.page.title()]).toEqual([0, 'Dunlin playground']);
  });

  test('a texture at a web address is not fetched', async () => {
    const file = falling('Crate');
    const uri = `${visit.address}beacon.png`;
    const material = { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
    Object.assign(file, { images: [{ uri }], textures: [{ source: 0 }], materials: [material] });
    file.meshes[0].primitives[0].material = 0;
    await visit.drop({ 'painted.glb': glbOf(file) });
    expect(await visit.text('message-text')).toContain('beacon.png');
    expect(visit.requests).not.toContain(uri);
  });
});
