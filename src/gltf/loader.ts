import type { AssetLoader, LoadContext } from '../assets/index.js';
import { DunlinError } from '../errors/index.js';
import { checkOptions } from '../input/checks.js';
import { checkGltfOptions, type GltfModel, type GltfOptions, readGltf } from './model.js';

async function readIfPresent(context: LoadContext, path: string): Promise<Uint8Array | undefined> {
  try {
    return await context.read(path);
  } catch (error) {
    if (error instanceof DunlinError && error.code === 'NOT_FOUND') return undefined;
    throw error;
  }
}

/** A loader of .gltf and .glb files for `AssetServer.addLoader`. A model reloads when its file or a buffer changes. */
export function gltfLoader(options: Pick<GltfOptions, 'staticMeshes' | 'scene'> = {}): AssetLoader<GltfModel> {
  const settings = { ...checkGltfOptions(checkOptions(options, 'options', ['staticMeshes', 'scene'])) };
  return {
    extensions: ['gltf', 'glb'],
    load: (bytes, context) =>
      readGltf(bytes, { ...settings, name: context.path, readFile: (path) => readIfPresent(context, path) }),
  };
}
