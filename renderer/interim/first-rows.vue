<script setup lang="ts">
import type { DataPreview } from '../../app/contract/data';

defineProps<{ preview: DataPreview; label: string }>();
const MOST_ROWS = 5;
</script>

<template>
  <div class="scrolls" tabindex="0" role="group" :aria-label="label">
    <table class="journal small unbroken">
      <thead>
        <tr>
          <th v-for="({ name }, column) in preview.columns" :key="column">{{ name || '(no name)' }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, row) in preview.firstRows.slice(0, MOST_ROWS)" :key="row">
          <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table {
  min-width: 100%;
}
</style>
