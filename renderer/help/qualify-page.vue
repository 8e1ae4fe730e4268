<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { Replies } from '../../app/contract/calls';
import ActionButton from '../controls/action-button.vue';
import { call } from '../host/service';
import BlockView from '../report/block-view.vue';
import { save } from '../shell/save';

const outcome = shallowRef<Replies['qualify']>();
const running = ref(false);

async function qualify() {
  running.value = true;
  outcome.value = await call('qualify', {}).finally(() => (running.value = false));
}
</script>

<template>
  <p class="prose">
    Runs the reference cases on this machine, offline, and compares each with its known answer. It takes under
    a minute, is recorded in the library, and gives a PDF for your validation file.
  </p>
  <p class="row">
    <ActionButton :class="{ primary: !outcome }" :action="qualify">Run the qualification</ActionButton>
    <ActionButton v-if="outcome" class="primary" :action="() => outcome && save(outcome.pdf)"
      >Save the PDF</ActionButton
    >
    <span role="status">
      <span v-if="running" class="muted">Running the reference cases…</span>
      <span v-else-if="outcome" class="badge" :class="outcome.passed ? 'good' : 'bad'">{{
        outcome.passed ? 'Passed' : 'Failed'
      }}</span>
    </span>
  </p>
  <template v-if="outcome">
    <BlockView v-if="outcome.report.headline" :block="outcome.report.headline" />
    <section
      v-for="{ id, title, blocks } in outcome.report.sections.filter(({ paperOnly }) => !paperOnly)"
      :key="id"
      class="stack"
    >
      <h2>{{ title }}</h2>
      <BlockView v-for="(block, index) in blocks" :key="index" :block />
    </section>
  </template>
</template>
