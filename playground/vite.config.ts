import { defineConfig } from 'vite';

/** A page needs these to share memory with workers. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig({
  base: './',
  cacheDir: '../build/playground-cache',
  // The package's public names lead to its sources, so an edit to the engine shows at once.
  resolve: { tsconfigPaths: true },
  server: { headers: ISOLATION },
  preview: { headers: ISOLATION },
  build: { outDir: '../build/playground', emptyOutDir: true, chunkSizeWarningLimit: 2000 },
});
