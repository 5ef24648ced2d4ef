import { Baking } from '../gltf/bake/bake.js';
import { Recording } from '../gltf/bake/recording.js';
import { blaming } from '../gltf/errors.js';
import { openModel } from '../gltf/model.js';
import { type Body, World } from '../world/3d/index.js';
import type { Simulation } from './arguments.js';
import { EXAMPLE_NAME, readExample } from './example.js';
import { checkWritable, writeWhole } from './out-file.js';
import { Progress } from './progress.js';
import { type BodyReport, type Report, summarize } from './report.js';
import { type Output, printLines, type Terminal } from './terminal.js';

const STEPS_PER_SECOND = 60;
const MOST_WARNINGS = 10;
const HALTED = 'was halted because its motion overflowed; look for an extreme mass, inertia, speed or distance';

function reportOn(body: Body, node: number, name: string): BodyReport {
  return {
    node,
    name,
    position: body.position().toArray(),
    rotation: body.rotation().toArray(),
    linearVelocity: body.linearVelocity().toArray(),
    angularVelocity: body.angularVelocity().toArray(),
    sleeping: body.isSleeping(),
  };
}

function printWarnings(output: Output, name: string, warnings: readonly string[]): void {
  const shown = warnings.slice(0, MOST_WARNINGS);
  if (warnings.length > MOST_WARNINGS) shown.push(`${warnings.length - MOST_WARNINGS} more warnings are not shown`);
  printLines(
    output,
    shown.map((warning) => `dunlin: warning: ${name}: ${warning}`),
  );
}

/** Gives the milliseconds spent in the steps themselves. */
function advance(world: World, steps: number, recording: Recording | undefined, progress: Progress): number {
  let milliseconds = 0;
  try {
    recording?.capture(0);
    for (let step = 1; step <= steps; step++) {
      const start = performance.now();
      world.step();
      milliseconds += performance.now() - start;
      recording?.capture(step / STEPS_PER_SECOND);
      progress.update(step);
    }
  } finally {
    progress.finish();
  }
  return milliseconds;
}

export async function simulate(simulation: Simulation, { stdout, stderr }: Terminal): Promise<void> {
  const { file: path, seconds, out, staticMeshes, gravity } = simulation;
  const name = path ?? EXAMPLE_NAME;
  const steps = Math.round(seconds * STEPS_PER_SECOND);
  const world = new World({ gravity, timestep: 1 / STEPS_PER_SECOND });
  const { file, hierarchy, model } = await openModel(path ?? (await readExample()), { name, staticMeshes });
  const scene = model.addTo(world);

  const warnings = [...scene.warnings];
  if (scene.bodies.size === 0) {
    warnings.push(`the scene has no physics${staticMeshes ? '' : '; --static-meshes makes colliders of its meshes'}`);
  }
  if (out) checkWritable(out.path, path);
  const recording = out && blaming(name, () => new Recording(hierarchy, scene.bodies, steps + 1));
  const baking = out && (await Baking.prepare(file, (warning) => warnings.push(warning)));
  printWarnings(stderr, name, warnings);

  const halted = new Set<Body>();
  world.on('bodyFault', ({ body }) => halted.add(body));
  const milliseconds = blaming(name, () => advance(world, steps, recording, new Progress(stderr, steps)));
  const haltedNodes = [...scene.bodies].flatMap(([node, body]) => (halted.has(body) ? [hierarchy.nodes[node]] : []));
  printWarnings(
    stderr,
    name,
    haltedNodes.map(({ label }) => `${label} ${HALTED}`),
  );
  if (out && baking && recording) {
    await writeWhole(
      out.path,
      blaming(out.path, () => baking.finish(recording.tracks, out.format)),
    );
  }

  const moving = [...scene.bodies].filter(([, body]) => body.type() !== 'static');
  const bodies = moving.map(([node, body]) => reportOn(body, node, hierarchy.nodes[node].name));
  const report: Report = { steps, msPerStep: steps > 0 ? milliseconds / steps : 0, bodies };
  if (simulation.json) return printLines(stdout, [JSON.stringify(report)]);
  const staticBodies = scene.bodies.size - moving.length;
  printLines(stdout, summarize(report, { name, seconds, staticBodies, joints: scene.joints.size }));
  if (out) printLines(stdout, ['', `Wrote ${out.path}`]);
}
