import { computed, reactive, ref } from 'vue';

const PAGE = 100;

/** The head of a long list, so that thousands of rows never hold up the window. */
export function usePaged<Item>(items: () => Item[]) {
  const limit = ref(PAGE);
  return reactive({
    shown: computed(() => items().slice(0, limit.value)),
    hidden: computed(() => Math.max(0, items().length - limit.value)),
    more: () => void (limit.value += 5 * PAGE),
  });
}
