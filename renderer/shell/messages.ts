import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { route } from './route';

interface Message {
  tone: 'good' | 'caution' | 'bad';
  text: string;
  link?: { label: string; href: string };
}

const GOOD_NEWS_MILLISECONDS = 7000;
const READING_MILLISECONDS = 2000;

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** The latest passing message. Good news fades; anything else stays until the user dismisses it or moves on. */
export const useMessages = defineStore('messages', () => {
  const shown = ref<Message & { at: number }>();
  let timer: number | undefined;

  const dismiss = () => (shown.value = undefined);

  function say(message: Message) {
    shown.value = { ...message, at: Date.now() };
    clearTimeout(timer);
    if (message.tone === 'good') timer = window.setTimeout(dismiss, GOOD_NEWS_MILLISECONDS);
  }

  const fail = (error: unknown) => say({ tone: 'bad', text: messageOf(error) });

  // A message that came with the move itself has not been read yet.
  watch(route, () => shown.value && Date.now() - shown.value.at > READING_MILLISECONDS && dismiss());

  return { shown, say, fail, dismiss };
});
