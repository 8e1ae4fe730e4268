<script setup lang="ts">
defineProps<{ items: { label: string; text: string }[] }>();
</script>

<template>
  <dl>
    <template v-for="({ label, text }, index) in items" :key="index">
      <dt class="muted">{{ label }}</dt>
      <dd class="as-typed breakable">{{ text }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: fit-content(40%) minmax(0, 1fr);
  max-width: 56rem;
}
dt,
dd {
  padding: var(--space-1) 0;
  border-bottom: 1px solid var(--line);
}
dt {
  padding-right: var(--space-5);
}
</style>
