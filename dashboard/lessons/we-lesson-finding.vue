<template>
  <div class="lesson-finding">
    <section class="card bar verdict" :class="{ right }">
      <div>
        <p>{{ view.question }}</p>
        <h2 ref="answer" tabindex="-1">{{ view.predictions[finding.answer] }}.</h2>
        <p v-if="right"><we-icon name="check-bold" /> You predicted it.</p>
        <p v-else>You predicted: {{ view.predictions[answer.first] }}.</p>
      </div>
      <button class="button" @click="$emit('write', { shown: false })">Back to the question</button>
    </section>
    <div class="evidence">
      <we-chart v-for="(chart, slot) in finding.charts" :key="slot" :chart="chart" />
    </div>
    <section class="card explanation">
      <div>
        <h3>What happened</h3>
        <p>{{ finding.what_happened }}</p>
        <p class="quiet">{{ finding.chance }}</p>
      </div>
      <div>
        <h3>Why</h3>
        <p>{{ finding.why }}</p>
      </div>
      <div>
        <h3>How sure is this?</h3>
        <p>{{ view.assumes }}</p>
      </div>
    </section>
    <section class="card task">
      <p id="task"><b>Try next.</b> {{ view.task.text }}</p>
      <div class="bar">
        <button
          v-for="(link, position) in view.task.links"
          :key="link.address"
          class="button"
          :class="{ main: !position }"
          @click="go(link.address)"
        >
          {{ link.label }}
        </button>
        <slot></slot>
      </div>
      <textarea
        aria-labelledby="task"
        placeholder="What did you find?"
        rows="3"
        maxlength="1000"
        :value="answer.notes"
        @input="$emit('write', { notes: $event.target.value })"
      ></textarea>
    </section>
  </div>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";
import WeIcon from "../shell/we-icon.vue";

export default {
  components: { WeChart, WeIcon },
  props: ["view", "finding", "answer", "go"],
  emits: ["write"],
  computed: {
    right() {
      return this.answer.first === this.finding.answer;
    },
  },
  mounted() {
    // The button that led here is gone, and on a phone it was far down the page.
    if (document.activeElement !== document.body) return;
    this.$refs.answer.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  },
};
</script>

<style>
.we .lesson-finding {
  display: grid;
  grid-template: max-content minmax(13rem, 1fr) max-content max-content / minmax(0, 1fr);
  gap: 0.5rem;
  overflow-y: auto;
}
.we .lesson-finding .evidence {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 0.5rem;
}
.we .lesson-finding > .card {
  padding-block: 0.5rem;
}
.we .lesson-finding .verdict > div {
  display: flex;
  flex: 1 1 16rem;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 0.75rem;
}
.we .lesson-finding .verdict p:first-child {
  width: 100%;
}
.we .lesson-finding .verdict h2 {
  font-size: 1.3rem;
  line-height: 1.25;
  outline: none;
}
.we .lesson-finding .verdict.right p:last-child {
  color: #006344;
  font-weight: 500;
}
.we .lesson-finding .explanation {
  display: grid;
  grid-template-columns: 5fr 4fr 3fr;
  gap: 0.75rem 1.5rem;
}
.we .lesson-finding .task {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 0.4rem 1.5rem;
}
.we .lesson-finding textarea {
  grid-area: 1 / 2 / 3;
  line-height: 1.25;
}
@media (max-width: 900px) {
  .we .lesson-finding {
    grid-template: none / minmax(0, 1fr);
    align-content: start;
    overflow: visible;
    font-size: 1rem;
  }
  .we .lesson-finding .evidence {
    grid-auto-flow: row;
  }
  .we .lesson-finding .chart {
    height: 17rem;
  }
  .we .lesson-finding :is(.explanation, .task) {
    grid-template-columns: minmax(0, 1fr);
  }
  .we .lesson-finding textarea {
    grid-area: auto;
  }
}
</style>
