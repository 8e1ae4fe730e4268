<script setup lang="ts">
import { ref } from 'vue';

const props = defineProps<{ action: () => unknown }>();
const busy = ref(false);

/** A double click acts once, even when its second half lands on the next screen's button. */
async function act(event: MouseEvent) {
  if (busy.value || event.detail > 1) return;
  busy.value = true;
  try {
    await props.action();
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <button type="button" :aria-disabled="busy" @click="act"><slot /></button>
</template>
