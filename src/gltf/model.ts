import { invalid } from '../errors/index.js';
import { checkBoolean, checkFunction, checkOptions } from '../input/checks.js';
import type { World } from '../world/3d/index.js';
import { located } from './errors.js';
import { GltfFile } from './file/gltf-file.js';
import { type GltfSource, originOf } from './file/source.js';
import type { ReadFile } from './file/uri.js';
import { describeScene } from './scene/describe.js';
import type { Hierarchy } from './scene/hierarchy.js';
import { AddedScene, type GltfScene } from './world/gltf-scene.js';
import { type Plan, planScene } from './world/plan.js';

/** The options of {@link loadGltf} and {@link readGltf}. */
export interface GltfOptions {
  /** Makes a static collider of every mesh that has no physics of its own or above it. Off by default. */
  readonly staticMeshes?: boolean;
  /** The index of the scene to read, in place of the file's default one. */
  readonly scene?: number;
  /** Supplies the buffers that lie beside the file, in place of the source's own folder. */
  readonly readFile?: ReadFile;
  /** What error messages call the file. By default its path, address or name. */
  readonly name?: string;
}

/** The physics of a file, checked and with its shapes built. It can be added to any worlds, any number of times. */
export interface GltfModel {
  /** What the file asks for and does not get. */
  readonly warnings: readonly string[];
  /** Adds all the bodies and joints, or throws and adds none. */
  addTo(world: World): GltfScene;
}

/** A model with the file that it came from, which baking needs. */
interface OpenModel {
  readonly file: GltfFile;
  readonly hierarchy: Hierarchy;
  readonly model: GltfModel;
}

/** By its methods, so that reading a file does not pull the kernel into a bundle. */
function checkWorld(world: World): World {
  if (typeof world?.addBody === 'function' && world.dimension === 3) return world;
  throw invalid('world', "a World from 'dunlin/3d'", world);
}

export function checkGltfOptions(options: GltfOptions): GltfOptions {
  const { staticMeshes, readFile, name } = checkOptions(options, 'options', [
    'staticMeshes',
    'scene',
    'readFile',
    'name',
  ]);
  if (staticMeshes !== undefined) checkBoolean(staticMeshes, 'staticMeshes');
  if (readFile !== undefined) checkFunction(readFile, 'readFile');
  if (name !== undefined && typeof name !== 'string') throw invalid('name', 'a string', name);
  return options;
}

function modelOf(name: string, plan: Plan, warnings: readonly string[]): GltfModel {
  return {
    warnings,
    addTo(world: World): GltfScene {
      checkWorld(world);
      try {
        return new AddedScene(world, plan, warnings);
      } catch (error) {
        throw located(name, error);
      }
    },
  };
}

export async function openModel(source: GltfSource, options: GltfOptions): Promise<OpenModel> {
  const origin = originOf(source);
  const { name = origin.name, readFile = origin.readFile } = checkGltfOptions(options);
  try {
    const file = await GltfFile.open({ ...origin, name, readFile });
    const description = await describeScene(file, options);
    const plan = planScene(description, (message) => file.warnings.add(message));
    return { file, hierarchy: description.hierarchy, model: modelOf(name, plan, [...file.warnings]) };
  } catch (error) {
    throw located(name, error);
  }
}

/** Reads the physics of a glTF file without adding it to a world. */
export async function readGltf(source: GltfSource, options: GltfOptions = {}): Promise<GltfModel> {
  return (await openModel(source, options)).model;
}

/** Adds the bodies, colliders, triggers and joints of a glTF file to `world`. A file that is refused adds nothing. */
export async function loadGltf(world: World, source: GltfSource, options: GltfOptions = {}): Promise<GltfScene> {
  checkWorld(world);
  return (await readGltf(source, options)).addTo(world);
}
