<script setup lang="ts">
import { computed } from 'vue';
import type { Difference } from '../../app/contract/records';
import { FIELDS } from '../wizard/steps';
import { valueInWords } from '../wizard/value-words';

const props = defineProps<{ differences: Difference[]; before: string; after: string }>();

const rows = computed(() =>
  props.differences.map(({ field: key, before, after }) => {
    const field = FIELDS.find((each) => each.key === key);
    const sides = [before, after].map((json) => json && valueInWords(field, JSON.parse(json)));
    return { key, label: field?.label ?? key, sides };
  }),
);
</script>

<template>
  <table class="journal" aria-label="Differences">
    <thead>
      <tr>
        <th>Input</th>
        <th>{{ before }}</th>
        <th>{{ after }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ key, label, sides } in rows" :key>
        <td :title="key">{{ label }}</td>
        <td v-for="(text, side) in sides" :key="side" class="breakable">
          <span v-if="text === null" class="muted">not typed</span>
          <mark v-else-if="side">{{ text }}</mark>
          <template v-else>{{ text }}</template>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: min(100%, var(--measure));
}
mark {
  margin-left: -4px;
  padding: 1px 4px;
  border-radius: 3px;
  background: var(--caution-ground);
  color: inherit;
  font-weight: 600;
}
</style>
