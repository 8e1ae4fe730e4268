<script setup lang="ts">
import { href } from '../shell/route';
import ExampleCards from './example-cards.vue';
</script>

<template>
  <div class="stack tight">
    <h2>Start from an example</h2>
    <p class="prose">
      Design a time-to-event trial that borrows from the drug’s own phase II cohort, and times its second
      interim analysis by predictive probability. Open an example, change it to fit your trial, run it, and
      export the decision table. <a :href="href('help')">The method in two pages</a> explains the rest.
    </p>
  </div>
  <ExampleCards />
</template>
