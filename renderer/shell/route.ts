import { ref } from 'vue';
import { takeToken } from '../host/browser-bridge';

export const href = (...segments: string[]) => `#/${segments.join('/')}`;

function read(returnTo: string): string[] {
  takeToken(returnTo);
  return location.hash.split('/').slice(1).filter(Boolean);
}

/** The place in the app, kept in the address so that a reload and the Back button both work. */
export const route = ref(read(href()));

window.addEventListener('hashchange', () => (route.value = read(href(...route.value))));

export function go(...segments: string[]): void {
  location.hash = href(...segments);
}
