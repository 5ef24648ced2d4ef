export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export { embeddedAsset } from './embedded/asset.js';
export { embeddedPath } from './embedded/path.js';
export type { AssetHandle } from './handle.js';
export { type AssetLoader, bytesLoader, jsonLoader, type LoadContext, textLoader } from './loaders.js';
export { AssetServer, type AssetServerOptions, type WatchOptions } from './server.js';
export type { AssetContent, AssetSource } from './sources/source.js';
