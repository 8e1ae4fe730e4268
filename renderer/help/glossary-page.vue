<script setup lang="ts">
import { computed, ref } from 'vue';
import FactList from '../controls/fact-list.vue';
import { GLOSSARY } from './glossary';

const search = ref('');
const items = computed(() =>
  GLOSSARY.filter((entry) => entry.join(' ').toLowerCase().includes(search.value.trim().toLowerCase())).map(
    ([label, text]) => ({ label, text }),
  ),
);
</script>

<template>
  <p><input v-model="search" type="search" aria-label="Search the glossary" placeholder="Search" /></p>
  <FactList v-if="items.length" :items class="terms" />
  <p v-else class="empty">No entry matches “{{ search }}”.</p>
</template>

<style scoped>
.terms :deep(dt) {
  color: var(--ink);
  font-weight: 600;
}
</style>
