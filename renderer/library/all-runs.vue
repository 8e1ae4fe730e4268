<script setup lang="ts">
import { computed } from 'vue';
import LoadState from '../controls/load-state.vue';
import { useLoaded } from '../host/use-loaded';
import RunList from '../runs/run-list.vue';
import { runName } from '../runs/run-words';
import { useRuns } from '../runs/runs';

const props = defineProps<{ search: string }>();
const runs = useRuns();
const all = useLoaded(() => runs.list());

const matching = computed(() => {
  const wanted = props.search.trim().toLowerCase();
  return all.value?.filter(
    (run) => run.id.startsWith(wanted) || `${run.title} ${runName(run)}`.toLowerCase().includes(wanted),
  );
});
</script>

<template>
  <LoadState v-if="!matching" :error="all.error" />
  <RunList v-else-if="matching.length" :items="matching" with-design />
  <p v-else class="empty">{{ search ? `No run matches “${search}”.` : 'Every run is recorded here.' }}</p>
</template>
