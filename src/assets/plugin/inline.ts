import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import MagicString, { type SourceMap } from 'magic-string';
import { DunlinError } from '../../errors/index.js';
import { findPlace, type ModulePlace } from '../embedded/module.js';
import { assetError } from '../messages.js';
import { encodePath } from '../platform.js';
import { findCalls } from './calls.js';

const NOT_STATIC: string =
  "embeddedAsset needs import.meta.url and a plain string in order to be inlined, as in embeddedAsset(assets, import.meta.url, 'rock.glb')";

function readBase64(file: string, caller: string): string {
  try {
    return readFileSync(file, 'base64');
  } catch (cause) {
    throw assetError(`inline, for ${caller},`, file, 'NOT_FOUND', cause);
  }
}

/**
 * Replaces `import.meta.url` in each call with what it would have led to: the module's place in its package, and the
 * file's bytes. The path is still worked out at run time, by the same code as without a bundler.
 */
export function inlineAssets(
  code: string,
  moduleFile: string,
  watch: (file: string) => void,
): { code: string; map: SourceMap } | undefined {
  // Anything else only happens to use our names, and may not even be a module.
  if (!code.includes('import.meta') && !code.includes('dunlin/assets')) return undefined;
  const moduleUrl = pathToFileURL(moduleFile);
  const edited = new MagicString(code);
  for (const { embeds, isOurs, line, url, file } of findCalls(code, moduleFile)) {
    const caller = `${moduleFile}:${line}`;
    // Left alone, such a call would work until the day the bundle is moved.
    const isDynamic = url ? file === undefined : isOurs;
    if (embeds && isDynamic) throw new DunlinError('UNSUPPORTED', `${caller}: ${NOT_STATIC}`);
    if (!url) continue;
    const place: ModulePlace = findPlace(moduleUrl);
    if (embeds && file !== undefined) {
      const path = fileURLToPath(new URL(encodePath(file), moduleUrl));
      watch(path);
      place.base64 = readBase64(path, caller);
    }
    edited.overwrite(url.start, url.end, JSON.stringify(place));
  }
  if (!edited.hasChanged()) return undefined;
  return {
    code: edited.toString(),
    map: edited.generateMap({ source: moduleFile, includeContent: true, hires: 'boundary' }),
  };
}
