import { ref } from 'vue';

/** How the last call went. "refused": a server answers, but it gave this page no token. Always open on the desktop. */
export const connection = ref<'open' | 'lost' | 'refused'>('open');
