<template>
  <main class="side-by-side">
    <section class="card side sweep">
      <label for="sweep-model" class="eyebrow">Vary the scenario of</label>
      <select
        id="sweep-model"
        :value="view.model"
        @change="send('model', { value: $event.target.value })"
      >
        <option v-for="model in view.models" :key="model.value" :value="model.value">
          {{ model.label }}
        </option>
      </select>
      <p class="quiet">{{ view.scenario }}</p>

      <template v-for="(label, slot) in ['Parameter', 'Second parameter']" :key="slot">
        <label :for="`axis-${slot}`" class="eyebrow">{{ label }}</label>
        <select
          :id="`axis-${slot}`"
          :value="(view.axes[slot] || {}).name || ''"
          @change="send('parameter', { slot, value: $event.target.value })"
        >
          <option v-if="slot" value="">None</option>
          <optgroup v-for="group in groups" :key="group" :label="group">
            <option
              v-for="each in view.parameters.filter((each) => each.group === group)"
              :key="each.value"
              :value="each.value"
            >
              {{ each.label }}
            </option>
          </optgroup>
        </select>
        <div v-if="view.axes[slot]" class="range">
          <label
            v-for="(name, part) in { low: 'From', high: 'To', steps: 'Steps' }"
            :key="part"
            class="quiet"
          >
            {{ name }}
            <we-field
              :id="`${part}-${slot}`"
              :value="view.axes[slot][part]"
              :turn="view.turn"
              :submit="(value) => send('range', { slot, part, value })"
            />
          </label>
          <p v-if="view.axes[slot].unit" class="quiet">Unit: {{ view.axes[slot].unit }}</p>
          <p v-if="view.axes[slot].idle" class="quiet warning-text">
            No effect. {{ view.axes[slot].idle }}
          </p>
        </div>
      </template>

      <label for="outcome" class="eyebrow">Result</label>
      <select
        id="outcome"
        :value="view.outcome"
        @change="send('outcome', { value: $event.target.value })"
      >
        <option v-for="outcome in view.outcomes" :key="outcome.value" :value="outcome.value">
          {{ outcome.label }}
        </option>
      </select>
      <label v-if="result" class="quiet tally">
        {{ result.done }} of {{ result.total }} runs done<template v-if="result.failed"
          >; {{ result.failed }} failed and are left out</template
        ><template v-if="result.stopped">; {{ result.stopped }} stopped early</template>
        <progress :value="result.done" :max="result.total"></progress>
      </label>
    </section>
    <we-chart v-if="result" class="in-view" :chart="result.chart" />
    <div v-else class="card waiting">{{ view.busy ? "Running the model…" : "No result yet." }}</div>
  </main>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";
import WeField from "../widgets/we-field.vue";

export default {
  components: { WeChart, WeField },
  props: ["view", "result", "detail", "send", "go"],
  computed: {
    groups() {
      return [...new Set(this.view.parameters.map((each) => each.group))];
    },
  },
};
</script>

<style>
.we .side.sweep {
  gap: 0.375rem;
}
.we .sweep .eyebrow:not(:first-child) {
  margin-top: 0.875rem;
}
.we .sweep .range {
  display: grid;
  grid-template-columns: 1fr 1fr 4rem;
  gap: 0.25rem 0.5rem;
}
.we .sweep .range input {
  width: 100%;
  font-size: 0.875rem;
}
.we .sweep .range p {
  grid-column: 1 / 4;
}
.we .sweep .warning-text {
  color: #a33b00;
}
.we .sweep .tally {
  margin-top: auto;
  padding-top: 0.625rem;
}
@media (max-width: 900px) {
  .we .sweep + * {
    order: -1;
    min-height: 20rem;
  }
}
</style>
