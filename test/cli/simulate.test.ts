import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { World } from 'dunlin/3d';
import { describe, expect, test, vi } from 'vitest';
import { Progress } from '../../src/cli/progress.js';
import { expectNear, glbOf, khr, scene, shape, tetrahedron } from '../gltf/scenes.js';
import { dunlin, save } from './command.js';

const faller = (node = {}) => khr({ motion: {}, collider: shape(1) }, node);
const oneLine = (words) => expect.stringMatching(new RegExp(`^dunlin: [^\\n]*${words.source}[^\\n]*\\n$`));

test('--help and --version', async () => {
  for (const args of [[], ['--help'], ['simulate', '-h']]) {
    expect(await dunlin(...args)).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Usage: dunlin simulate/),
      stderr: '',
    });
  }
  expect((await dunlin('--version')).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test('--json gives the world-space state of each moving node', async () => {
  const nodes = [
    khr({ collider: shape(0) }, { translation: [50, 0, 0], children: [2] }),
    khr({ motion: { isKinematic: true, angularVelocity: [0, 1, 0] } }),
    faller({ name: 'Ball', translation: [5, 0, 0] }),
  ];
  const { status, stdout, stderr } = await dunlin(
    'simulate',
    save(scene(nodes)).file,
    '--seconds',
    '2',
    '--json',
    '--gravity',
    '-1,0,0',
  );
  expect([status, stderr]).toEqual([0, '']);
  const { steps, msPerStep, bodies } = JSON.parse(stdout);
  expect([steps, msPerStep > 0]).toEqual([120, true]);
  expect(bodies.map(({ node, name, sleeping }) => [node, name, sleeping])).toEqual([
    [1, '', false],
    [2, 'Ball', false],
  ]);
  expectNear(bodies[0].rotation, [0, Math.sin(1), 0, Math.cos(1)], 1e-3);
  expectNear(bodies[0].angularVelocity, [0, 1, 0]);
  expectNear(bodies[1].position, [53, 0, 0], 0.01);
  expectNear(bodies[1].linearVelocity, [-2, 0, 0], 1e-3);
});

test('with no file it runs the example: the stack stands, the shapes land and the pendulum swings', async () => {
  const { bodies } = JSON.parse((await dunlin('simulate', '--json')).stdout);
  expectNear(
    bodies.slice(0, 7).map(({ position }) => position[1]),
    [0.5, 1.5, 2.5, 0.5, 0.25, 0.5, 0.5],
    0.02,
  );
  expect(bodies.map(({ sleeping }) => sleeping)).toEqual([...Array(7).fill(true), false]);
  expectNear(Math.hypot(bodies[7].position[0] + 4, bodies[7].position[1] - 3), 2, 0.01);

  const { stdout } = await dunlin('simulate');
  expect(stdout).toMatch(/^Example scene: 8 moving bodies, 2 static bodies, 1 joint\nSimulated 5 s in 300 steps/);
  expect(stdout).toMatch(/ asleep {2}Top crate\n/);
});

test('a long list is cut', async () => {
  const nodes = Array.from({ length: 45 }, () => khr({ motion: {} }));
  expect((await dunlin('simulate', save(scene(nodes)).file, '--seconds=0')).stdout).toMatch(/and 5 more/);
});

test('a file with no physics points to --static-meshes', async () => {
  const { file } = save(scene([{ mesh: 0 }], tetrahedron()));
  expect(await dunlin('simulate', file)).toMatchObject({ status: 0, stderr: oneLine(/no physics; --static-meshes/) });
  expect(await dunlin('simulate', file, '--static-meshes')).toMatchObject({
    stdout: expect.stringContaining('1 static body'),
    stderr: '',
  });
});

test('names stay text', async () => {
  const name = '\x1b[2J\x9b1m\u202e\r\nx';
  const active = /[^\n -~…]/;
  const { file } = save(scene([faller({ name })]));
  expect((await dunlin('simulate', file)).stdout).not.toMatch(active);
  const { stdout } = await dunlin('simulate', file, '--json');
  expect(stdout).not.toMatch(active);
  expect(JSON.parse(stdout).bodies[0].name).toBe(name);
  const { stderr } = await dunlin('simulate', save(scene([{ name, children: [0] }]), `${name}.gltf`).file);
  expect(stderr).toEqual(oneLine(/cycle/));
  expect(stderr).not.toMatch(active);
});

describe('failures are one line', () => {
  test.each([
    [['simulat'], /the command must be "simulate"/],
    [['simulate', '--second', '1'], /no option --second/],
    [['simulate', '--seconds'], /--seconds needs a value/],
    [['simulate', '--seconds', '--json'], /--seconds needs a value/],
    [['simulate', '--seconds', '-1'], /--seconds must be/],
    [['simulate', '--seconds', '1,5'], /--seconds must be/],
    [['simulate', '--seconds='], /--seconds must be/],
    [['simulate', '--json=no'], /--json takes no value/],
    [['simulate', '--gravity', '9.81'], /--gravity must be three numbers/],
    [['simulate', '--out', 'baked.txt'], /--out must be/],
    [['simulate', 'a.glb', 'b.glb'], /takes one file/],
    [['simulate', ''], /FILE must be the path of a scene/],
    [['simulate', 'https://host.invalid/a.glb'], /is a web address/],
  ])('%j', async (args, words) => {
    expect(await dunlin(...args)).toEqual({ status: 2, stdout: '', stderr: oneLine(words) });
  });

  test('a missing or cut file, or a folder', async () => {
    const { folder, file } = save(glbOf(scene([], tetrahedron())).subarray(0, 50), 'cut.glb');
    for (const [path, words] of [
      [file, /cut\.glb: the file is cut short/],
      [join(folder, 'absent.glb'), /absent\.glb: no such file/],
      [folder, /a folder/],
    ]) {
      expect(await dunlin('simulate', path)).toEqual({ status: 1, stdout: '', stderr: oneLine(words) });
    }
  });

  test('the executable sets its exit status', () => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', '--nope'], {
      encoding: 'utf8',
    });
    expect({ status, stderr }).toEqual({ status: 2, stderr: oneLine(/no option --nope/) });
  });
});

describe('the progress bar', () => {
  function frames(terminal, millisecondsPerStep) {
    const written = [];
    let now = 0;
    const progress = new Progress(
      { ...terminal, write: (text) => written.push(text.replace('\r\x1b[K', '')) },
      100,
      () => now,
    );
    for (let step = 1; step <= 100; step++) {
      now += millisecondsPerStep;
      progress.update(step);
    }
    progress.finish();
    return written;
  }

  test('shows on a terminal in a long run, and is cleared', () => {
    const written = frames({ isTTY: true, columns: 80 }, 50);
    expect(written).toContain(`${'█'.repeat(15)}${'░'.repeat(15)}  50%  3 s left`);
    expect(written.at(-1)).toBe('');
  });

  test('fits a narrow terminal', () => {
    expect(Math.max(...frames({ isTTY: true, columns: 12 }, 50).map((frame) => frame.length))).toBe(11);
  });

  test('stays away from short runs and from pipes', () => {
    expect([...frames({ isTTY: true }, 1), ...frames({}, 50)]).toEqual([]);
  });
});

test('a body whose motion overflows is named once, and the run goes on', async () => {
  const on = vi.spyOn(World.prototype, 'on').mockImplementation(function (name, listener) {
    const body = this.bodies().find((body) => body.userData().name === 'Barrel');
    if (name === 'bodyFault') for (let step = 0; step < 2; step++) listener({ body });
  });
  const { status, stdout, stderr } = await dunlin('simulate', '--seconds', '0.1').finally(() => on.mockRestore());
  expect(stderr).toMatch(/^dunlin: warning: Example scene: nodes\[6\] \("Barrel"\) was halted[^\n]*\n$/);
  expect(stdout).toContain('Barrel');
  expect(status).toBe(0);
});
