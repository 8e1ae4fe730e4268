<script setup lang="ts">
import type { Precision } from '../../core/design/vocabulary';
import SegmentedChoice from '../controls/segmented-choice.vue';
import { PRECISION_NAMES } from '../wizard/steps/simulation';
import { useEstimates } from './use-estimates';

const precision = defineModel<Precision>({ required: true });
const estimate = useEstimates();
</script>

<template>
  <div class="row">
    <span>Precision</span>
    <SegmentedChoice v-model="precision" label="Precision" :options="PRECISION_NAMES" />
    <span v-if="estimate(precision)" class="muted">A full analysis takes {{ estimate(precision) }}.</span>
  </div>
</template>
