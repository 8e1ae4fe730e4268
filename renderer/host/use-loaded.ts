import { reactive, ref, shallowRef, watch, watchEffect } from 'vue';
import { messageOf } from '../shell/messages';
import { connection } from './connection';

/** Loads now, and again when what `load` reads changes or a lost server returns. Stale replies are dropped. */
export function useLoaded<Value>(load: () => Promise<Value>) {
  const value = shallowRef<Value>();
  const error = ref('');
  const pending = ref(true);
  const revision = ref(0);
  const reload = () => void revision.value++;

  watchEffect(async (onCleanup) => {
    let stale = false;
    onCleanup(() => (stale = true));
    void revision.value;
    pending.value = true;
    try {
      const loaded = await load();
      if (!stale) [value.value, error.value] = [loaded, ''];
    } catch (cause) {
      if (!stale) error.value = messageOf(cause);
    }
    if (!stale) pending.value = false;
  });
  watch(connection, (state) => state === 'open' && error.value && reload());

  return reactive({ value, error, pending, reload });
}
