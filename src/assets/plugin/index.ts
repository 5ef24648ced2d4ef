import { createUnplugin, type TransformResult, type UnpluginInstance } from 'unplugin';
import { inlineAssets } from './inline.js';

/** Scripts, and the components of Vue and Svelte, which are scripts by the time that the plug-in sees them. */
const MODULE: RegExp = /\.([cm]?[jt]sx?|vue|svelte)(\?.*)?$/;
const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/;

/**
 * Puts the file of each `embeddedAsset` call into the bundle. Choose the form for your bundler: `.vite()`, `.rollup()`,
 * `.esbuild()` or `.webpack()`.
 */
const embedAssets: Pick<UnpluginInstance<undefined, false>, 'vite' | 'rollup' | 'esbuild' | 'webpack'> = createUnplugin<
  undefined,
  false
>((_options, { framework }) => ({
  name: 'dunlin-assets',
  enforce: framework === 'vite' ? 'post' : undefined,
  transform: {
    filter: { id: framework === 'vite' ? MODULE : SCRIPT, code: /\bembedded(Asset|Path)\b/ },
    handler(code: string, id: string): TransformResult {
      return inlineAssets(code, id.replace(/\?.*$/, ''), (file) => this.addWatchFile(file));
    },
  },
}));

export default embedAssets;
