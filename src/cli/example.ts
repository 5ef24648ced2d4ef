import { AssetServer, bytesLoader, embeddedAsset } from '../assets/index.js';

export const EXAMPLE_NAME = 'Example scene';

export async function readExample(): Promise<Uint8Array> {
  const assets = new AssetServer();
  return (await assets.load(embeddedAsset(assets, import.meta.url, 'example.gltf'), bytesLoader)).value;
}
