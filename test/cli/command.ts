import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../src/cli/run.js';
import { bytesOf, temporaryFolder } from '../gltf/scenes.js';

export async function dunlin(...args) {
  const result = { stdout: '', stderr: '' };
  const stream = (name) => ({
    write(text) {
      result[name] += text;
    },
  });
  const status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr') });
  return { status, ...result };
}

/** Saves a scene in a new folder. */
export function save(json, name = 'scene.gltf') {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), json.asset ? bytesOf(json) : json);
  return { folder, file: join(folder, name) };
}
