<script setup lang="ts">
import NoticeBox from '../controls/notice-box.vue';
import { useMessages } from './messages';

const messages = useMessages();
</script>

<template>
  <section class="stack tight" aria-label="Messages" aria-live="polite">
    <NoticeBox v-for="{ id, tone, text, link } in messages.shown" :key="id" :tone class="message">
      <div class="line">
        <p class="as-typed">
          {{ text }} <a v-if="link" :href="link.href" @click="messages.dismiss(id)">{{ link.label }}</a>
        </p>
        <button class="quiet push" aria-label="Dismiss" @click="messages.dismiss(id)">✕</button>
      </div>
    </NoticeBox>
  </section>
</template>

<style scoped>
section {
  position: fixed;
  right: var(--space-4);
  bottom: var(--space-4);
  z-index: 20;
  width: min(28rem, 90vw);
}
.message {
  box-shadow: var(--shadow);
}
.line {
  display: flex;
  align-items: start;
  gap: var(--space-2);
  overflow-wrap: anywhere;
}
button.quiet {
  margin-block: -3px;
}
</style>
