<script setup lang="ts">
import type { PlannedLook } from '../../core/results/plan';
import { grouped } from '../shell/format';

defineProps<{ label: string; looks: (PlannedLook & { name: string })[] }>();

// Rounded as the report rounds them.
const fraction = (value: number) => String(Number(value.toPrecision(4)));
function tail(value: number): string {
  if (value >= 1e-4) return value.toPrecision(4);
  const [mantissa, exponent] = value.toExponential(3).split('e');
  return `${mantissa} × 10${exponent.replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻')}`;
}
</script>

<template>
  <table class="journal" :aria-label="label">
    <thead>
      <tr>
        <th>{{ label }}</th>
        <th
          v-for="name in ['Fraction', 'Events', 'Month', 'z', 'Boundary γ']"
          :key="name"
          class="right unbroken"
        >
          {{ name }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(look, index) in looks" :key="index">
        <td>{{ look.name }}</td>
        <td class="right">{{ fraction(look.fraction) }}</td>
        <td class="right">{{ grouped(look.events) }}</td>
        <td class="right">{{ look.month?.toFixed(1) ?? 'never' }}</td>
        <td class="right">{{ look.z.toFixed(4) }}</td>
        <td class="right unbroken">{{ tail(look.pValue) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
}
th,
td {
  padding: 2px var(--space-2);
}
th:first-child {
  width: 20%;
}
</style>
