<script setup lang="ts">
import NoticeBox from '../controls/notice-box.vue';
import { useMessages } from './messages';

const messages = useMessages();
</script>

<template>
  <section aria-label="Messages" aria-live="polite">
    <NoticeBox v-if="messages.shown" :key="messages.shown.at" :tone="messages.shown.tone" class="message">
      <div class="line">
        <p class="as-typed">
          {{ messages.shown.text }}
          <a v-if="messages.shown.link" :href="messages.shown.link.href" @click="messages.dismiss">{{
            messages.shown.link.label
          }}</a>
        </p>
        <button class="quiet push" aria-label="Dismiss" @click="messages.dismiss">✕</button>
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
  width: min(30rem, 90vw);
}
.message {
  max-height: 70vh;
  overflow-y: auto;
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
