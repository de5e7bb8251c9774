<template>
  <main class="rules">
    <div class="workshop">
      <we-rule-editor ref="editor" :view="view" :send="send" />

      <section v-if="detail" class="stack knows" aria-label="What the rule can use">
        <h2 class="eyebrow">What the rule can use</h2>
        <div class="chips">
          <button
            v-for="each in detail.quantities"
            :key="each.name"
            class="button"
            :class="{ used: each.used }"
            :aria-pressed="each.name === detail.against"
            @click="send('against', { value: each.name })"
          >
            <code>{{ each.name }}</code>
            <small>{{ each.range }}</small>
          </button>
        </div>
        <div class="bar meaning" aria-live="polite">
          <p v-if="chosen">
            <code>{{ chosen.name }}</code>: {{ chosen.meaning }}.
          </p>
          <p v-else>Tap one to see what it means.</p>
          <button v-if="chosen" class="button" @click="$refs.editor.insert(chosen.name)">
            <we-icon name="plus" />Insert
          </button>
        </div>
      </section>

      <section class="whom" aria-label="Where the rules apply">
        <we-control v-if="view.share" :control="view.share" :turn="view.turn" :send="send" />
        <label>
          Where
          <select :value="view.region" @change="send('region', { value: $event.target.value })">
            <option value="">Everywhere</option>
            <option v-for="name in view.regions" :key="name" :value="name">{{ name }}</option>
          </select>
        </label>
        <label v-if="view.share" class="bar start">
          <input
            type="checkbox"
            :checked="view.start_friendly"
            @change="send('start_friendly', { value: $event.target.checked })"
          />
          They start as supporters
        </label>
      </section>
    </div>

    <section class="card verdict in-view" aria-label="Result" aria-live="polite">
      <template v-if="result">
        <p
          v-for="each in result.figures"
          :key="each.name"
          :class="{ faded: view.busy || view.unrun }"
        >
          <span class="quiet">{{ each.name }}, {{ result.year }}</span>
          <span>
            <b :style="{ color: each.color }">{{ each.warming }}</b> {{ each.support }} support
          </span>
        </p>
        <p class="quiet status">{{ status }}</p>
      </template>
      <p v-else class="quiet">{{ view.busy ? "Running the model…" : "No result yet." }}</p>
    </section>

    <we-chart v-if="plot" key="plot" class="shape" :chart="plot">
      <h2>{{ view.mistake ? "Before the mistake" : plot.title }}</h2>
      <p v-if="plot.caution" class="caution" role="status">{{ plot.caution }}</p>
      <p v-else-if="plot.held" class="quiet">{{ plot.held }}</p>
    </we-chart>
    <div v-else class="card shape waiting">Write a rule, and it is drawn here.</div>
    <we-chart
      v-for="(chart, slot) in result ? result.charts : []"
      :key="slot"
      class="outcome"
      :class="{ stale: view.busy }"
      :chart="chart"
    />

    <div class="bar tools">
      <select
        aria-label="Scenario"
        :value="view.scenario"
        @change="send('scenario', { value: $event.target.value })"
      >
        <option v-for="each in view.scenarios" :key="each.value" :value="each.value">
          {{ each.label }}
        </option>
      </select>
      <p v-if="view.other_changes" class="quiet">With changed settings.</p>
      <button class="button push" :disabled="Boolean(view.failure)" @click="watchWorld">
        <we-icon name="earth" />Watch this world
      </button>
      <button class="button" :disabled="Boolean(view.mistake)" @click="download">
        <we-icon name="download" />Download as Python
      </button>
    </div>
  </main>
</template>

<script>
import { markRaw } from "vue";

import WeChart from "../widgets/we-chart.vue";
import WeControl from "../widgets/we-control.vue";
import WeIcon from "../shell/we-icon.vue";
import WeRuleEditor from "./we-rule-editor.vue";

export default {
  components: { WeChart, WeControl, WeIcon, WeRuleEditor },
  props: ["view", "result", "detail", "send", "go"],
  data: () => ({ plot: null, subject: "", leaving: null }),
  computed: {
    chosen() {
      return this.detail.quantities.find(({ name }) => name === this.detail.against);
    },
    status() {
      const { view, result } = this;
      if (view.busy) return "Running…";
      if (view.mistake) return "Mend the formula, then tap Run.";
      if (view.unrun) return "Tap Run to try your change.";
      if (view.failure) return "Your rule stopped the run.";
      if (result.figures.length < 2) return "Change the formula and tap Run, or pick a ready rule.";
      return result.stop_reason || `Worldwide; mean of ${result.runs} runs with different luck.`;
    },
  },
  watch: {
    "view.turn": "leaveIfAnswered",
    // Half-typed text is no formula; the last plot stays, so that the page does not jump.
    detail: {
      immediate: true,
      handler(detail) {
        const subject = `${this.view.scenario} ${this.view.rule}`;
        if (!this.view.mistake || subject !== this.subject)
          this.plot = detail?.plot && markRaw(detail.plot);
        this.subject = subject;
      },
    },
  },
  methods: {
    // The link is the server's, which must first hear of what was just typed.
    watchWorld() {
      this.leaving = this.$refs.editor.flush();
      this.leaveIfAnswered();
    },
    leaveIfAnswered() {
      if (this.leaving === null || this.view.turn < this.leaving) return;
      this.leaving = null;
      this.go(this.view.watch);
    },
    download() {
      this.$refs.editor.flush();
      this.send("download", { table: "python" });
    },
  },
};
</script>

<style>
.we main.rules {
  display: grid;
  grid-template: auto minmax(0, 1fr) minmax(0, 1fr) auto / minmax(0, 1.5fr) repeat(
      2,
      minmax(0, 1fr)
    );
  gap: 0.5rem;
}
.we .rules code {
  padding: 0;
  background: none;
  color: inherit;
  font-family: ui-monospace, Menlo, Consolas, monospace;
  font-size: 0.8rem;
}
.we .rules .workshop {
  display: flex;
  flex-direction: column;
  grid-row: 1 / -1;
  gap: 0.75rem;
  min-height: 0;
  padding: 0.75rem 1rem;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: 0.625rem;
  background: #fff;
}
/* The room is below the formula, so that a message there moves nothing. */
.we .rules .editor {
  flex: 1 0 auto;
}
.we .rules :is(.verdict, .tools) {
  grid-column: 2 / -1;
}
.we .rules .chips {
  display: flex;
  flex-wrap: wrap;
  gap: 0.25rem;
}
.we .rules .chips .button {
  flex: 1 1 auto;
  flex-direction: column;
  gap: 0;
  max-width: 9rem;
  height: 2.5rem;
  padding: 0 0.4rem;
  font-weight: 400;
  line-height: 1.2;
}
.we .rules .chips .used code {
  font-weight: 700;
}
.we .rules .chips small {
  color: var(--muted);
  font-size: 0.7rem;
}
.we .rules .meaning {
  flex-wrap: nowrap;
  min-height: 2.5rem;
}
.we .rules .meaning p {
  flex: 1;
}
.we .rules .whom {
  display: flex;
  flex-wrap: wrap;
  gap: 0.25rem 1.25rem;
}
.we .rules .whom .control {
  flex: 3 1 19rem;
}
.we .rules .whom > label {
  display: grid;
  flex: 1 1 9rem;
  grid-template-columns: minmax(0, 1fr);
}
.we .rules .whom > .start {
  display: flex;
  flex-basis: 100%;
}
.we .rules .verdict {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 2rem;
  min-height: 4.25rem;
  padding-block: 0.375rem;
}
.we .rules .verdict p {
  display: grid;
}
.we .rules .verdict b {
  margin-right: 0.25em;
  font-size: 1.6rem;
  line-height: 1.15;
}
.we .rules .verdict .status {
  flex: 1 1 8rem;
  text-align: right;
}
.we .rules .verdict .faded b {
  font-weight: 400;
}
.we .rules .shape {
  border-color: var(--blue);
}
.we .rules .caution {
  color: #a33b00;
  font-size: 0.775rem;
}
@media (max-width: 1000px) {
  .we:has(> .rules) {
    height: auto;
  }
  .we main.rules {
    display: flex;
    flex-direction: column;
  }
  .we .rules .workshop {
    display: contents;
    overflow: visible;
  }
  .we .rules .workshop > * {
    padding: 0.75rem;
    border: 1px solid var(--line);
    border-radius: 0.625rem;
    background: #fff;
  }
  .we .rules .verdict {
    position: sticky;
    z-index: 5;
    top: 0;
    order: -3;
    gap: 0 1rem;
    padding-inline: 0.75rem;
  }
  .we .rules .verdict b {
    font-size: 1.1rem;
  }
  .we .rules .verdict .status {
    flex-basis: 100%;
    text-align: left;
  }
  .we .rules .editor {
    order: -2;
  }
  .we .rules .shape {
    order: -1;
  }
  .we .rules :is(.chart, .shape) {
    min-height: 15.5rem;
  }
  .we .rules .tools > * {
    flex: 1 1 auto;
  }
  .we main.rules:has(.in-view) :is(input, button, select, textarea):not(.in-view *) {
    scroll-margin-top: 6rem;
  }
}
</style>
