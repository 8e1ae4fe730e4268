<script setup lang="ts">
import FactList from '../controls/fact-list.vue';
import LoadState from '../controls/load-state.vue';
import { call, isDesktop } from '../host/service';
import { useLoaded } from '../host/use-loaded';

const facts = useLoaded(async () => {
  const about = await call('about', {});
  return [
    { label: 'Version', text: about.appVersion },
    { label: 'Engine version', text: about.engineVersion },
    { label: 'Running as', text: isDesktop ? 'A desktop app' : 'A page served from this machine' },
    { label: 'Store', text: about.storePath },
    { label: 'User in the audit trail', text: about.user },
    { label: 'Workers', text: String(about.workers) },
  ];
});
</script>

<template>
  <p class="prose">
    B²-FIC Designer works offline: no design and no data leave this machine. The method is that of Long,
    Zheng, Song, Huang, Zhang, Che and Hou,
    <cite
      >A Bayesian predictive framework for adaptive interim-analysis timing with robust borrowing in
      confirmatory trials</cite
    >.
  </p>
  <FactList v-if="facts.value" :items="facts.value" />
  <LoadState v-else :error="facts.error" />
</template>
