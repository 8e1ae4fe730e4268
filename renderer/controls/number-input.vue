<script setup lang="ts">
import { ref, watch } from 'vue';
import { readNumber, readNumbers, writeValue, type NumberKind } from './number-text';

const props = defineProps<{ kind?: NumberKind; list?: boolean }>();
const value = defineModel<unknown>({ required: true });

const read = (typed: string) => (props.list ? readNumbers : readNumber)(typed, props.kind);
const text = ref(writeValue(value.value));
// Half-typed text such as "0," is left alone. On leaving the field, it shows how it was read.
const tidy = () => (text.value = writeValue(value.value));
watch(value, () => writeValue(read(text.value)) !== writeValue(value.value) && tidy());

function type({ target }: Event) {
  text.value = (target as HTMLInputElement).value;
  value.value = read(text.value);
}
</script>

<template>
  <input :value="text" type="text" autocomplete="off" spellcheck="false" @input="type" @blur="tidy" />
</template>
