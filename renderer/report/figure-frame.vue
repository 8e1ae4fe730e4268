<script setup lang="ts">
import type { FileContent } from '../../app/contract/calls';
import ActionButton from '../controls/action-button.vue';
import { call } from '../host/service';
import { save } from '../shell/save';

/** The title, exports and footnotes that every table and chart has. */
const props = defineProps<{
  block: { id: string; title: string };
  runId?: string;
  footnotes?: string[];
  picture?: () => FileContent;
}>();

const saveCsv = async (runId: string) =>
  save(await call('exportBlockCsv', { runId, blockId: props.block.id }));
</script>

<template>
  <figure>
    <figcaption>
      <strong>{{ block.title }}</strong>
      <span class="tools small">
        <slot name="tools" />
        <ActionButton
          v-if="picture"
          class="quiet"
          :aria-label="`Save as PNG: ${block.title}`"
          :action="() => picture && save(picture())"
          >PNG</ActionButton
        >
        <ActionButton
          v-if="runId"
          class="quiet"
          :aria-label="`Save as CSV: ${block.title}`"
          :action="() => runId && saveCsv(runId)"
          >CSV</ActionButton
        >
      </span>
    </figcaption>
    <slot />
    <p v-if="footnotes?.length" class="note muted small">{{ footnotes.join(' ') }}</p>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: var(--space-1);
}
figcaption {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: var(--space-3);
}
/* The table sets the figure's width; its title and notes wrap to it. */
figcaption,
.note {
  contain: inline-size;
}
.tools {
  display: flex;
}
</style>
