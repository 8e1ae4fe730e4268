import { defineStore } from 'pinia';
import { ref } from 'vue';

interface Message {
  tone: 'good' | 'caution' | 'bad';
  text: string;
  link?: { label: string; href: string };
}

const GOOD_NEWS_MILLISECONDS = 7000;
const MOST_SHOWN = 3;

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Passing messages. Good news fades; anything else stays until it is dismissed. */
export const useMessages = defineStore('messages', () => {
  const shown = ref<(Message & { id: number })[]>([]);
  let lastId = 0;

  function dismiss(id: number) {
    shown.value = shown.value.filter((message) => message.id !== id);
  }

  function say(message: Message) {
    const id = ++lastId;
    const others = shown.value.filter(({ text, tone }) => text !== message.text && tone !== 'good');
    shown.value = [...others, { ...message, id }].slice(-MOST_SHOWN);
    if (message.tone === 'good') setTimeout(() => dismiss(id), GOOD_NEWS_MILLISECONDS);
  }

  const fail = (error: unknown) => say({ tone: 'bad', text: messageOf(error) });

  return { shown, say, fail, dismiss };
});
