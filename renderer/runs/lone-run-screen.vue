<script setup lang="ts">
import { usePageTitle } from '../shell/page-title';
import { route } from '../shell/route';
import RunScreen from './run-screen.vue';

/** A run that belongs to no design, such as one of the command line's. */
defineProps<{ runId: string }>();
usePageTitle(() => 'Run');
</script>

<template>
  <h1 class="unseen">Run</h1>
  <RunScreen :run-id :section-id="route[2]" />
</template>
