<script setup lang="ts">
import { grouped } from '../shell/format';

defineProps<{ paged: { hidden: number; more(): void } }>();
</script>

<template>
  <p v-if="paged.hidden">
    <button @click="paged.more()">Show more ({{ grouped(paged.hidden) }} left)</button>
  </p>
</template>
