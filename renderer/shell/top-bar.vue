<script setup lang="ts">
import DropMenu from '../controls/drop-menu.vue';
import { HELP_PAGES } from '../help/help-pages';
import { useLoaded } from '../host/use-loaded';
import { runHref } from '../runs/run-words';
import { useRuns } from '../runs/runs';
import logo from '../../resources/icons/icon.svg';
import { usePreferences } from './preferences';
import { href, route } from './route';

defineEmits<{ skip: [] }>();
const preferences = usePreferences();
const runs = useRuns();
// Runs may be under way from before this window opened.
useLoaded(() => runs.list());
const APPEARANCES = { system: 'As the system', light: 'Light', dark: 'Dark' };
</script>

<template>
  <header class="row">
    <button class="skip" @click="$emit('skip')">Skip to content</button>
    <strong class="row"><img :src="logo" alt="" width="20" height="20" />B²-FIC Designer</strong>
    <nav class="row" aria-label="Main">
      <a class="button quiet" :href="href()" :aria-current="(route[0] ?? 'library') === 'library'">Library</a>
      <a class="button quiet" :href="href('audit')" :aria-current="route[0] === 'audit'">Audit trail</a>
    </nav>
    <div class="row push">
      <a
        v-for="{ run, fraction } in Object.values(runs.active).slice(0, 2)"
        :key="run.id"
        class="button quiet"
        :href="runHref(run)"
      >
        <progress :value="fraction" aria-hidden="true" />Running, {{ Math.floor(100 * fraction) }}%
      </a>
      <DropMenu label="Appearance" look="quiet">
        <label v-for="(label, value) in APPEARANCES" :key="value" class="ticked">
          <input v-model="preferences.appearance" type="radio" name="appearance" :value />{{ label }}
        </label>
      </DropMenu>
      <DropMenu label="Help" look="quiet">
        <a v-for="page in HELP_PAGES" :key="page.id" :href="href('help', page.id)">{{ page.title }}</a>
      </DropMenu>
    </div>
  </header>
</template>

<style scoped>
header {
  min-height: 40px;
  padding: 0 var(--space-4);
  border-bottom: 1px solid var(--line);
  background: var(--ground);
}
strong {
  margin-right: var(--space-4);
}
nav a.quiet[aria-current='true'] {
  color: var(--ink);
  font-weight: 600;
}
progress {
  width: 64px;
}
.skip {
  position: absolute;
}
.skip:not(:focus) {
  translate: 0 -60px;
}
</style>
