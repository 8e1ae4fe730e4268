<script setup lang="ts">
import type { TableBlock } from '../../app/contract/view';
import DataTable from './data-table.vue';
import FigureFrame from './figure-frame.vue';

defineProps<{ block: TableBlock; runId?: string }>();
</script>

<template>
  <FigureFrame :block :run-id :footnotes="block.footnotes" class="table"><DataTable :block /></FigureFrame>
</template>

<style scoped>
.table {
  width: fit-content;
  min-width: min(100%, var(--measure));
  max-width: 100%;
}
</style>
