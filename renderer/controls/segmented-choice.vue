<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

defineProps<{ label: string; options: Record<Value, string> }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div role="radiogroup" :aria-label="label">
    <label v-for="(text, value) in options" :key="value">
      <input v-model="chosen" type="radio" :name :value />{{ text }}
    </label>
  </div>
</template>

<style scoped>
div {
  display: inline-flex;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--hover);
}
label {
  position: relative;
  padding: 3px var(--space-3);
  border-radius: 4px;
  color: var(--muted);
  font-weight: 500;
}
input[type='radio'] {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: 4px;
  appearance: none;
  cursor: pointer;
}
label:has(:checked) {
  outline: 1px solid var(--line-strong);
  background: var(--surface);
  color: var(--ink);
}
</style>
