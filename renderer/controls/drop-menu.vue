<script setup lang="ts">
import { onUnmounted, ref, useTemplateRef } from 'vue';

defineProps<{ label: string; look?: 'quiet' | 'primary' }>();
const open = ref(false);
const root = useTemplateRef('root');
const opener = useTemplateRef('opener');

function close() {
  open.value = false;
  opener.value?.focus();
}

function step(event: KeyboardEvent, by: number) {
  if (!open.value || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  const items = [...(root.value?.querySelectorAll<HTMLElement>('a, button, input:checked') ?? [])];
  items.at((items.indexOf(event.target as HTMLElement) + by) % items.length)?.focus();
}

function closeIfOutside({ target }: Event) {
  if (!root.value?.contains(target as Node)) open.value = false;
}
const listening = new AbortController();
for (const type of ['pointerdown', 'focusin'])
  document.addEventListener(type, closeIfOutside, { signal: listening.signal });
onUnmounted(() => listening.abort());
</script>

<template>
  <div
    ref="root"
    class="menu"
    @keydown.esc="close"
    @keydown.down="step($event, 1)"
    @keydown.up="step($event, -1)"
  >
    <button ref="opener" type="button" :class="look" :aria-expanded="open" @click="open = !open">
      {{ label }}<svg viewBox="0 0 10 6" aria-hidden="true"><path d="m1 1 4 4 4-4" /></svg>
    </button>
    <div v-show="open" class="items" @click="($event.target as Element).closest('a, button') && close()">
      <slot />
    </div>
  </div>
</template>

<style scoped>
.menu {
  position: relative;
}
svg {
  width: 9px;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.5;
}
.items {
  position: absolute;
  top: calc(100% + 4px);
  right: 0;
  z-index: 10;
  display: grid;
  width: max-content;
  min-width: 11rem;
  padding: var(--space-1);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow);
}
.items > :deep(:is(a, button, label, fieldset)) {
  display: flex;
  align-items: center;
  justify-content: start;
  gap: var(--space-2);
  min-height: 28px;
  padding: 0 10px;
  border: 0;
  border-radius: 4px;
  color: var(--ink);
  font-weight: 400;
  text-decoration: none;
}
.items > :deep(:is(a, button, label):hover) {
  background: var(--hover);
}
.items > :deep(hr) {
  margin: var(--space-1) 0;
  border: 0;
  border-top: 1px solid var(--line);
}
</style>
