export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export type { GltfSource } from './file/source.js';
export type { ReadFile } from './file/uri.js';
export { gltfLoader } from './loader.js';
export { type GltfModel, type GltfOptions, loadGltf, readGltf } from './model.js';
export type { GltfScene } from './world/gltf-scene.js';
