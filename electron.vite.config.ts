import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      // `b2fic serve` runs in whichever browser the machine has, which may be older than Electron's.
      target: 'es2023',
      // The content security policy allows no inlined font or script.
      assetsInlineLimit: 0,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
