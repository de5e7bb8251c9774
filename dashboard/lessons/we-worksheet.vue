<template>
  <div class="sheets">
    <div class="card bar not-printed">
      <button class="button main" :disabled="!finding" @click="print">Print</button>
      <label><input v-model="filled" type="checkbox" /> With my answers</label>
      <label><input v-model="keyed" type="checkbox" /> Add the answer key (for teachers)</label>
    </div>
    <div class="pile" tabindex="0" role="group" aria-label="Pages to print">
      <article class="sheet">
        <p class="signature"><span>Name</span><span>Date</span></p>
        <h2>{{ title }}</h2>
        <p>{{ view.situation }}</p>
        <ul>
          <li v-for="fact in view.facts" :key="fact">{{ fact }}</li>
        </ul>
        <h3>A. Predict: {{ view.question }}</h3>
        <div class="choices">
          <p v-for="(text, choice) in view.predictions" :key="choice" class="choice">
            <span>{{ filled && (answer.first ?? answer.prediction) === choice ? "×" : "" }}</span>
            {{ text }}
          </p>
        </div>
        <p>Why do you think so?</p>
        <p v-if="filled && answer.reason" class="written">{{ answer.reason }}</p>
        <div v-else class="ruled"><i v-for="row in 2" :key="row"></i></div>

        <h3>B. Run the experiment. Sketch the first chart, with its scale.</h3>
        <p class="address">It is at {{ address }}</p>
        <template v-if="finding">
          <p>{{ sketched.title }}, in {{ sketched.y_label }}</p>
          <div class="squared"><i v-for="cell in 32" :key="cell"></i></div>
          <p class="ticks">
            <span v-for="year in years" :key="year">{{ year }}</span>
          </p>
        </template>

        <h3>C. What happened, and why? Name one assumption that it rests on.</h3>
        <textarea
          v-if="filled"
          class="not-printed"
          aria-label="What happened, and why?"
          placeholder="Write here, or on paper."
          rows="4"
          maxlength="1000"
          :value="answer.explanation"
          @input="$emit('write', { explanation: $event.target.value })"
        ></textarea>
        <p v-if="filled && answer.explanation" class="written only-printed">
          {{ answer.explanation }}
        </p>
        <div v-else class="ruled" :class="{ 'only-printed': filled }">
          <i v-for="row in 6" :key="row"></i>
        </div>

        <h3>D. Try next</h3>
        <p>{{ view.task.text }}</p>
        <p v-if="filled && answer.notes" class="written">{{ answer.notes }}</p>
        <div v-else class="ruled"><i v-for="row in 3" :key="row"></i></div>
      </article>

      <article v-if="keyed && finding" class="sheet key">
        <h2>Answer key: {{ title }}</h2>
        <h3>A. {{ view.question }}</h3>
        <p>{{ view.predictions[finding.answer] }}.</p>
        <h3>B. The charts</h3>
        <div class="charts">
          <we-chart v-for="(chart, slot) in finding.charts" :key="slot" :chart="chart" />
        </div>
        <p class="quiet">{{ finding.chance }}</p>
        <h3>C. What happened, and why</h3>
        <p>{{ finding.what_happened }}</p>
        <p>{{ finding.why }}</p>
        <p><b>Assumptions.</b> {{ view.assumes }}</p>
        <h3>D. Try next</h3>
        <p>
          <i>{{ view.task.text }}</i>
        </p>
        <p>{{ view.task.answer }}</p>
      </article>
    </div>
  </div>
</template>

<script>
import { site } from "../shell/site.js";
import WeChart from "../widgets/we-chart.vue";

// Neither switch is stored or in the link, so a shared worksheet never opens with answers.
export default {
  components: { WeChart },
  props: ["view", "title", "finding", "answer", "send"],
  emits: ["write"],
  data: () => ({ filled: false, keyed: false }),
  computed: {
    address() {
      const base = this.view.reachable || location.origin + site.root;
      return `${base}/lessons?lesson=${this.view.lesson}`;
    },
    sketched() {
      return this.finding.charts[0];
    },
    years() {
      const [first, last] = this.sketched.x_range;
      return [0, 1, 2, 3, 4].map((quarter) => first + (quarter * (last - first)) / 4);
    },
  },
  mounted() {
    if (site.isLocal) this.send("share"); // for an address that students' devices reach
  },
  methods: {
    print() {
      window.print();
    },
  },
};
</script>

<style>
.we .sheets {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 0.5rem;
}
.we .sheets > .bar {
  gap: 0 1.25rem;
  padding-block: 0.4rem;
}
.we .sheets label {
  display: flex;
  align-items: center;
  gap: 0.4rem;
  min-height: 2.5rem;
}
.we .sheets .pile {
  overflow-y: auto;
}
.we .sheet {
  max-width: 52rem;
  margin: 0 auto 0.5rem;
  padding: min(2.5rem, 4vw);
  border: 1px solid var(--line);
  background: #fff;
  font-size: 0.9rem;
}
.we .sheet > h2 {
  margin-bottom: 0.3em;
  font-size: 1.5em;
}
.we .sheet h3 {
  margin: 1em 0 0.2em;
  color: inherit;
  font-size: 1em;
  font-weight: 700;
  letter-spacing: 0;
  text-transform: none;
  break-after: avoid;
}
.v-application .we .sheet > p {
  margin-bottom: 0.3em;
}
.we .sheet ul {
  padding-left: 1.3em;
}
.we .sheet .signature {
  display: grid;
  grid-template-columns: 2fr 1fr;
  gap: 2em;
  padding-bottom: 0.6em;
}
.we .sheet .signature span,
.we .sheet .ruled i {
  display: block;
  height: 1.9em;
  border-bottom: 1px solid #8a949f;
}
.we .sheet .choices {
  display: flex;
  flex-wrap: wrap;
  gap: 0.3em 1.5em;
  margin-bottom: 0.3em;
}
.we .sheet .choice {
  display: flex;
  align-items: center;
  gap: 0.5em;
}
.we .sheet .choice span {
  flex: none;
  width: 1.1em;
  height: 1.1em;
  border: 1px solid;
  font-weight: 700;
  line-height: 1;
  text-align: center;
}
.we .sheet .written {
  padding-left: 0.6em;
  border-left: 2px solid var(--blue);
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
/* Borders, because printers leave out backgrounds. */
.we .sheet .squared {
  display: grid;
  grid-template: repeat(4, 3em) / repeat(8, 1fr);
  margin: 0 1.1em;
  border: solid;
  border-width: 0 0 1px 1px;
}
.we .sheet .squared i {
  border: solid #ccd3da;
  border-width: 1px 1px 0 0;
}
.we .sheet .ticks {
  display: flex;
  justify-content: space-between;
}
/* Of one size on screen and on paper: a chart is not drawn anew for printing. */
.we .sheet .charts {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-around;
}
.we .sheet .chart {
  width: 84mm;
  max-width: 100%;
  padding: 0.3em 0;
  border: 0;
}
.we .sheet .plot-area {
  flex: none;
  height: 42mm;
}
.we .sheet .address {
  overflow-wrap: anywhere;
}
@media screen {
  .we .sheet .only-printed {
    display: none;
  }
}
@page {
  margin: 14mm 16mm;
}
@media print {
  .we .sheets,
  .we .sheets .pile {
    display: block;
    overflow: visible;
  }
  .we .sheet {
    margin: 0;
    padding: 0;
    border: 0;
    font-size: 10pt;
    line-height: 1.3;
  }
  .we .sheet.key {
    font-size: 9.5pt;
    break-before: page;
  }
  .we .sheet .legend {
    print-color-adjust: exact;
  }
}
</style>
