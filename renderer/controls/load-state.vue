<script setup lang="ts">
import NoticeBox from './notice-box.vue';

/** Stands in for content that has not arrived. */
defineProps<{ error: string }>();
</script>

<template>
  <NoticeBox v-if="error" tone="bad" role="alert" class="as-typed">{{ error }}</NoticeBox>
  <p v-else class="muted" role="status">Loading…</p>
</template>
