// A scene from a file that was dropped on the page.
import { type Body, World } from 'dunlin/3d';
import { type GltfModel, readGltf } from 'dunlin/gltf';
import { Box3, type Object3D, Vector3 } from 'three';
import { addHero } from '../../hero/hero.js';
import { FLOAT_HEIGHT, heroBody } from '../../hero/scheme.js';
import { Figures } from '../../look/figures.js';
import { addFloor } from '../parts.js';
import type { Facts, Page, Scene, SceneEntry } from '../scene.js';
import { addLive } from '../settings.js';
import { type Appearance, readAppearance } from './appearance.js';

/** m. Anything wider, such as an endless plane, is not worth fitting in the picture. */
const WIDEST = 2000;
const MOST_WARNINGS = 5;

const isMoving = (body: Body): boolean => body.type() !== 'static';
const hasMesh = (object: Object3D | undefined): boolean => Boolean(object?.getObjectByProperty('isMesh', true));

function boundsOf(bodies: readonly Body[]): Box3 {
  const bounds = new Box3();
  for (const body of bodies) {
    if (body.colliders().length === 0) bounds.expandByPoint(new Vector3().copy(body.position()));
    for (const collider of body.colliders()) {
      const { min, max } = collider.aabb();
      if (min.distance(max) < WIDEST) bounds.union(new Box3(new Vector3().copy(min), new Vector3().copy(max)));
    }
  }
  return bounds.isEmpty() ? bounds.setFromArray([0, 0, 0]) : bounds;
}

/** What the file does not draw is drawn from its colliders. */
function figuresOf(bodies: ReadonlyMap<number, Body>, appearance: Appearance | null): Figures {
  const figures = new Figures();
  if (!appearance || !hasMesh(appearance.root)) return figures.draw([...bodies.values()]);
  for (const [node, body] of bodies) {
    if (appearance.nodes[node]) figures.sync.attach(appearance.nodes[node], body);
    if (isMoving(body) && !hasMesh(appearance.nodes[node])) figures.draw([body]);
  }
  return figures.add(appearance.root);
}

function fastestOf(bodies: readonly Body[]): Facts {
  const speed = (body: Body): number => body.linearVelocity().length();
  const fastest = bodies.reduce((best, body) => (speed(body) > speed(best) ? body : best));
  const { node, name } = fastest.userData() as { node: number; name?: string };
  return { Fastest: name?.slice(0, 60) || `node ${node}`, Speed: `${speed(fastest).toFixed(1)} m/s` };
}

/** A level in which nothing moves is there to be walked in. The hero starts on top of its middle. */
function withHero(world: World, bounds: Box3, figures: Figures, page: Page): Scene {
  const above = bounds.getCenter(new Vector3()).setY(bounds.max.y + 1);
  const foot = world.castRay(above, [0, -1, 0], { sensors: false })?.point ?? world.projectPoint(above)?.point ?? above;
  const position = [foot.x, foot.y + FLOAT_HEIGHT, foot.z];
  const viewpoint = { target: position, distance: 12, yaw: 0, pitch: 0.4 };
  return { world, figures, viewpoint, ...addHero(world.addBody({ position, ...heroBody() }), page, figures) };
}

function build(model: GltfModel, appearance: Appearance | null, page: Page): Scene {
  const world = new World();
  const { bodies } = model.addTo(world);
  const all = [...bodies.values()];
  const moving = all.filter(isMoving);
  const figures = figuresOf(bodies, appearance);
  const whole = boundsOf(all);

  // Bodies with nothing to land on would fall out of sight.
  const floor = addFloor(world);
  floor.setPosition(new Vector3(0, whole.min.y - 2, 0));
  floor.setEnabled(moving.length === all.length);
  addLive(page.settings, 'add a floor', floor.enabled.bind(floor), floor.setEnabled.bind(floor));
  figures.draw([floor]);
  if (moving.length === 0) return withHero(world, whole, figures, page);

  const bounds = boundsOf(moving);
  const distance =
    1.3 * bounds.getSize(new Vector3()).length() + Math.min(whole.getSize(new Vector3()).length(), 6) + 0.5;
  return {
    world,
    figures,
    viewpoint: { target: bounds.getCenter(new Vector3()).toArray(), distance, yaw: 0.4, pitch: 0.4 },
    facts: () => fastestOf(moving),
  };
}

function countBodies(model: GltfModel): number {
  const world = new World();
  try {
    return model.addTo(world).bodies.size;
  } finally {
    world.dispose();
  }
}

/** Throws if the files hold no scene that can be simulated. */
export async function readFileScene(files: readonly File[]): Promise<{ entry: SceneEntry; warnings: string[] }> {
  const source = files.length === 1 ? files[0] : files;
  const file = files.find(({ name }) => /\.(glb|gltf)$/i.test(name)) ?? files[0];
  let model = await readGltf(source);
  let about = 'The bodies and joints that the file describes.';
  if (countBodies(model) === 0) {
    model = await readGltf(source, { staticMeshes: true });
    if (countBodies(model) === 0) throw new Error(`${file.name} has no bodies and no meshes.`);
    about = 'The file has no physics, so its meshes are a level to walk in.';
  }
  const warnings = [...model.warnings];
  const appearance = await readAppearance(file, files).catch((error: Error): null => {
    warnings.push(`Colliders are shown in place of the meshes, which three.js cannot read: ${error.message}`);
    return null;
  });
  for (const name of appearance?.missing ?? []) warnings.push(`Drop ${name} along with the scene to see its texture.`);
  if (warnings.length > MOST_WARNINGS)
    warnings.splice(MOST_WARNINGS, Infinity, `And ${warnings.length - MOST_WARNINGS} more.`);
  return { entry: { title: file.name, about, build: (page) => build(model, appearance, page) }, warnings };
}
