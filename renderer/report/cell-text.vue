<script setup lang="ts">
import type { Cell } from '../../app/contract/view';

defineProps<{ cell: Cell }>();
</script>

<template>
  <strong v-if="cell.flagged"
    >{{ cell.text }}<span class="mark" role="img" aria-label="flagged">†</span></strong
  >
  <template v-else>{{ cell.text }}</template>
</template>

<style scoped>
strong {
  color: var(--flag, var(--bad));
}
/* The mark hangs outside the figure, so that digits stay in line. */
.mark {
  display: inline-block;
  width: 0;
  font-size: 0.8em;
  vertical-align: 0.2em;
}
</style>
