<script setup lang="ts">
import { computed, ref } from 'vue';
import ActionButton from '../controls/action-button.vue';
import RailLayout from '../controls/rail-layout.vue';
import { usePageTitle } from '../shell/page-title';
import { href, route } from '../shell/route';
import AllRuns from './all-runs.vue';
import DesignList from './design-list.vue';
import ExampleCards from './example-cards.vue';
import { createDesign, pickAndOpenFile } from './library-actions';

const SHELVES = { designs: 'Designs', runs: 'Runs', archived: 'Archived', examples: 'Examples' };

const shelf = computed(
  () => (route.value[1] in SHELVES ? route.value[1] : 'designs') as keyof typeof SHELVES,
);
const links = computed(() =>
  Object.entries(SHELVES).map(([id, title]) => ({
    title,
    href: href('library', id),
    current: id === shelf.value,
  })),
);
const search = ref('');
usePageTitle(() => 'Library');
</script>

<template>
  <RailLayout label="Library" :links>
    <div class="page stack">
      <div class="row">
        <h1>{{ SHELVES[shelf] }}</h1>
        <div class="row push">
          <input
            v-if="shelf !== 'examples'"
            v-model="search"
            type="search"
            maxlength="300"
            aria-label="Search the library"
            placeholder="Search by title or id"
          />
          <ActionButton :action="pickAndOpenFile" title="A design file (.json) or an archive (.b2fic)"
            >Open a file…</ActionButton
          >
          <ActionButton class="primary" :action="() => createDesign()">New design</ActionButton>
        </div>
      </div>
      <ExampleCards v-if="shelf === 'examples'" />
      <AllRuns v-else-if="shelf === 'runs'" :search />
      <DesignList v-else :key="shelf" :search :archived="shelf === 'archived'" />
    </div>
  </RailLayout>
</template>

<style scoped>
input {
  width: 15rem;
}
</style>
