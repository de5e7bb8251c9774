<template>
  <we-chart :chart="{ ...charts[chosen], small: true }" :until="year" class="live">
    <select v-model="chosen" aria-label="Chart">
      <option v-for="(each, position) in charts" :key="position" :value="position">
        {{ each.title }}
      </option>
    </select>
  </we-chart>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";

export default {
  components: { WeChart },
  props: ["charts", "year"],
  data: () => ({ chosen: 0 }),
};
</script>
