<script setup lang="ts">
import { useEditor } from '../design/editor';
import { href } from '../shell/route';

defineProps<{ lead: string }>();

const PRIOR_EVENTS = 'controlPrior.events';
const editor = useEditor();
</script>

<template>
  <span v-if="editor.checked.resolved?.design.controlPrior.events">
    {{ lead }}
    <a :href="href('design', editor.designId, 'edit', 'evidence', PRIOR_EVENTS)">a smaller control prior</a>.
  </span>
</template>
