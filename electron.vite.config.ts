import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
    publicDir: false,
    build: {
      // Chunks stay beside the entry, two folders under the root, where the app's own paths expect them.
      rolldownOptions: { input: 'main/main.ts', output: { chunkFileNames: '[name]-[hash].js' } },
    },
  },
  preload: {
    build: {
      // A sandboxed preload is a single CommonJS file.
      lib: { entry: 'main/preload.ts', formats: ['cjs'] },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      // `b2fic serve` runs in whichever browser the machine has, which may be older than Electron's.
      target: 'es2023',
      // The content security policy allows no inlined font or script.
      assetsInlineLimit: 0,
      license: { fileName: 'licenses.md' },
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
