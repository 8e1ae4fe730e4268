import { watchEffect } from 'vue';

export function usePageTitle(title: () => string): void {
  watchEffect(() => (document.title = `${title()} – B²-FIC Designer`));
}
