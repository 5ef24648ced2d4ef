import type { Content } from '../sources/file.js';
import type { AssetContent, AssetSource } from '../sources/source.js';

/** The files of `embedded://`: only those that were registered, in memory or beside a module. */
export class EmbeddedSource implements AssetSource {
  private readonly contents: Map<string, Content> = new Map();
  private readonly versions: WeakMap<Uint8Array, string> = new WeakMap();
  private nextVersion: number = 0;

  set(path: string, content: Content | Uint8Array): void {
    this.contents.set(path, 'read' in content ? content : this.inMemory(content));
  }

  async read(path: string): Promise<AssetContent> {
    const content = this.contents.get(path);
    if (!content) throw new Error('no such file is embedded');
    return content.read();
  }

  async version(path: string): Promise<string | undefined> {
    return this.contents.get(path)?.version();
  }

  /** Registering the same array again is no change. */
  private inMemory(bytes: Uint8Array): Content {
    const version = this.versions.get(bytes) ?? String(this.nextVersion++);
    this.versions.set(bytes, version);
    return {
      read: async (): Promise<AssetContent> => ({ bytes, version }),
      version: async (): Promise<string> => version,
    };
  }
}
