<script setup lang="ts">
import ActionButton from '../controls/action-button.vue';
import LoadState from '../controls/load-state.vue';
import NoticeBox from '../controls/notice-box.vue';
import { call } from '../host/service';
import { useLoaded } from '../host/use-loaded';
import RunProgress from './run-progress.vue';
import RunResults from './run-results.vue';
import { outcomeOf, runName } from './run-words';
import { useRuns } from './runs';

const { runId, sectionId = undefined } = defineProps<{ runId: string; sectionId?: string }>();
const runs = useRuns();

const loaded = useLoaded(async () => {
  void runs.revision;
  const { run } = await call('getProgress', { runId });
  void runs.follow(run);
  return run;
});

const ENDINGS: Partial<Record<string, string>> = {
  cancelled: 'You cancelled this run, so it has no results.',
  interrupted: 'The app was closed, or stopped, before this run had finished.',
};
const rerun = async () => runs.show(await call('rerun', { runId }));
</script>

<template>
  <div v-if="!loaded.value" class="page"><LoadState :error="loaded.error" /></div>
  <RunResults v-else-if="loaded.value.status === 'done'" :run="loaded.value" :section-id />
  <div v-else class="centred stack">
    <h2>{{ runName(loaded.value) }}</h2>
    <RunProgress v-if="loaded.value.status === 'running'" :run-id />
    <template v-else>
      <NoticeBox
        :tone="loaded.value.status === 'failed' ? 'bad' : 'caution'"
        :title="outcomeOf(loaded.value).text"
      >
        <p class="as-typed">{{ ENDINGS[loaded.value.status] ?? loaded.value.error }}</p>
      </NoticeBox>
      <p class="row">
        <ActionButton class="primary" :action="rerun">Run it again</ActionButton>
        <span class="muted">The same inputs and seed give the results that it would have had.</span>
      </p>
    </template>
  </div>
</template>

<style scoped>
.centred {
  width: min(36rem, 90%);
  margin: 12vh auto;
}
</style>
