<script setup lang="ts">
import { computed } from 'vue';

const props = defineProps<{ options: Record<string, string>; fallback: unknown }>();
const typed = defineModel<unknown>({ required: true });

const chosen = computed({
  get: () => [typed.value ?? props.fallback ?? []].flat(),
  set: (values) => (typed.value = Object.keys(props.options).filter((option) => values.includes(option))),
});
</script>

<template>
  <div>
    <label v-for="(name, value) in options" :key="value" class="ticked">
      <input v-model="chosen" type="checkbox" :value />{{ name }}
    </label>
  </div>
</template>

<style scoped>
div {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
}
</style>
