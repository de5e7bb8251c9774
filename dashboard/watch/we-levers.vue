<template>
  <div class="stack levers">
    <we-scenario :view="view" :send="send" />
    <div class="segments" role="group" aria-label="The sliders apply">
      <button
        v-for="fromNow in [false, true]"
        :key="String(fromNow)"
        class="button"
        :aria-pressed="fromNow === view.from_now"
        @click="send('from_now', { value: fromNow })"
      >
        {{ fromNow ? `From this year, ${year}` : "From the start" }}
      </button>
    </div>
    <template v-for="group in view.groups" :key="group.title">
      <h3>{{ group.title }}</h3>
      <fieldset v-for="control in group.controls" :key="control.name" :disabled="!!control.fixed">
        <we-control :control="control" :turn="view.turn" :send="slide" />
        <p v-if="control.fixed" class="quiet">{{ control.fixed }}</p>
      </fieldset>
    </template>
    <we-dated :changes="view.dated" :send="send" />
  </div>
</template>

<script>
import WeControl from "../widgets/we-control.vue";
import WeDated from "../widgets/we-dated.vue";
import WeScenario from "../widgets/we-scenario.vue";

export default {
  components: { WeControl, WeDated, WeScenario },
  props: ["view", "send", "year"],
  emits: ["pause"],
  methods: {
    // The clock stops, or one drag would leave a change in each year that passes.
    slide(action, values) {
      if (!this.view.from_now) return this.send(action, values);
      this.$emit("pause");
      return this.send("slide_from", { ...values, year: this.year });
    },
  },
};
</script>

<style>
.we .levers fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: none;
}
/* Below the sliders, which a new entry would otherwise push from under the finger; but in view. */
.we .levers .dated {
  position: sticky;
  bottom: -0.75rem;
  max-height: 7rem;
  padding-block: 0.4rem;
  overflow-y: auto;
  border-top: 1px solid var(--line);
  background: #fff;
}
@media (max-width: 900px) {
  .we .levers .dated {
    bottom: 0;
    max-height: 4.5rem;
  }
  .we .levers input {
    scroll-margin-bottom: 4.5rem;
  }
}
.we .levers .scenario label {
  display: none;
}
.we .levers .scenario select {
  flex: 1 1 7.5rem;
  min-width: 0;
  max-width: none;
}
</style>
