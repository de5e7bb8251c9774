<template>
  <main class="bench">
    <div class="bar intro">
      <p>{{ view.about_model }}</p>
      <div v-if="view.path === '/'" class="bar">
        <we-tour />
        <we-about />
      </div>
    </div>

    <div v-if="result" class="results">
      <we-chart
        v-for="(chart, slot) in result.charts"
        :key="slot"
        :chart="chart"
        :class="{ 'in-view': slot }"
      >
        <div class="bar title">
          <select
            :aria-label="`Chart ${slot + 1}`"
            :value="chart.key"
            @change="send('chart', { slot, value: $event.target.value })"
          >
            <optgroup v-for="group in groups" :key="group" :label="group">
              <option v-for="choice in choices(group)" :key="choice.value" :value="choice.value">
                {{ choice.label }}
              </option>
            </optgroup>
          </select>
          <we-help v-if="chart.meaning" :about="chart.title">{{ chart.meaning }}</we-help>
          <p
            v-if="slot"
            class="push echo"
            :class="{ stale: view.busy }"
            :style="{ color: result.headline.color }"
          >
            <span class="quiet">{{ result.headline.label }}</span>
            <b>{{ result.headline.value }} {{ result.headline.unit }}</b>
          </p>
        </div>
      </we-chart>
      <we-headline :headline="result.headline" :class="{ stale: view.busy }">
        <p v-if="result.stop_reason" class="quiet">{{ result.stop_reason }}</p>
        <p v-if="result.pinned" class="quiet">Pinned: {{ result.pinned }}</p>
      </we-headline>
    </div>
    <div v-else class="card waiting">{{ view.busy ? "Running the model…" : "No result yet." }}</div>

    <section class="card desk" aria-label="Controls">
      <div class="bar tools">
        <we-scenario :view="view" :send="send" />
        <div class="bar compare">
          <button
            class="button"
            :aria-pressed="view.pinned"
            :disabled="!result"
            @click="send('pin', { value: !view.pinned })"
          >
            <we-icon name="pin-outline" />Pin this run
          </button>
          <span v-if="view.band" class="range">
            <button
              class="button"
              :aria-pressed="view.band.on"
              @click="send('band', { value: !view.band.on })"
            >
              {{ view.band.label }}
            </button>
            <progress
              v-if="view.band.done !== null"
              aria-label="Runs done"
              :value="view.band.done"
              :max="view.band.total"
            ></progress>
          </span>
          <we-help v-if="view.band" :about="view.band.label">{{ view.band.help }}</we-help>
          <button
            class="button"
            :aria-pressed="everything"
            @click="send('all_settings', { value: !everything })"
          >
            <we-icon name="tune" />All settings
          </button>
        </div>
      </div>
      <we-dated :changes="view.dated" :send="send" />
      <we-settings v-if="everything" :view="view" :send="send" />
      <div v-else class="control-groups">
        <div v-for="group in view.groups" :key="group.title" role="group" :aria-label="group.title">
          <h2 class="eyebrow">{{ group.title }}</h2>
          <we-control
            v-for="control in group.controls"
            :key="control.name"
            :control="control"
            :turn="view.turn"
            :send="send"
          />
        </div>
      </div>
    </section>
  </main>
</template>

<script>
import WeAbout from "./we-about.vue";
import WeChart from "../widgets/we-chart.vue";
import WeControl from "../widgets/we-control.vue";
import WeDated from "../widgets/we-dated.vue";
import WeHeadline from "./we-headline.vue";
import WeHelp from "../widgets/we-help.vue";
import WeIcon from "../shell/we-icon.vue";
import WeScenario from "../widgets/we-scenario.vue";
import WeSettings from "./we-settings.vue";
import WeTour from "./we-tour.vue";

export default {
  components: {
    WeAbout,
    WeChart,
    WeControl,
    WeDated,
    WeHeadline,
    WeHelp,
    WeIcon,
    WeScenario,
    WeSettings,
    WeTour,
  },
  props: ["view", "result", "detail", "send", "go"],
  computed: {
    everything() {
      return this.view.settings.length > 0;
    },
    groups() {
      return [...new Set(this.result.choices.map((choice) => choice.group))];
    },
  },
  methods: {
    choices(group) {
      return this.result.choices.filter((choice) => choice.group === group);
    },
  },
};
</script>

<style>
.we main.bench {
  display: grid;
  grid-template: auto minmax(16.25rem, 1fr) auto / minmax(0, 1fr);
  gap: 0.5rem;
  padding-top: 0.5rem;
}
.we .intro {
  flex-wrap: nowrap;
  font-size: 0.95rem;
}
.we .intro > p {
  flex: 1;
  padding-left: 0.25rem;
}
.we .results {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr) 16.9rem;
  gap: 0.5rem;
}
.we .results .title {
  flex-wrap: nowrap;
}
.we .results .title select {
  min-width: 0;
  height: 1.75rem;
  margin-left: -0.375rem;
  padding: 0 2px;
  border-color: transparent;
  font-size: 1rem;
  font-weight: 500;
  field-sizing: content;
}
.we .results .echo {
  display: none;
}
.we .desk .tools {
  flex-wrap: nowrap;
  margin-bottom: 0.5rem;
  padding-bottom: 0.625rem;
  border-bottom: 1px solid var(--line);
}
.we .desk .compare {
  flex: none;
}
.we .desk .range {
  position: relative;
  margin-right: -0.375rem;
}
.we .desk .range progress {
  position: absolute;
  inset: auto 0 -0.5rem;
}
.we .control-groups {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 16.9rem), 1fr));
  gap: 0.75rem 1.75rem;
  min-height: 12.5rem;
}
.we .control-groups > div {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 0.25rem;
}
/* Where the page scrolls, one chart stays in view above the controls. */
@media (max-width: 1200px) {
  .we:has(> .bench) {
    height: auto;
  }
  .we main.bench {
    display: flex;
    flex-direction: column;
  }
  .we .results {
    position: sticky;
    z-index: 5;
    top: 0;
    grid-template: 20rem / minmax(0, 1fr) minmax(0, 1fr) 14.4rem;
  }
  .we .desk :is(input, button, select) {
    scroll-margin-top: 23.1rem;
  }
  .we .desk .tools,
  .we .intro {
    flex-wrap: wrap;
  }
}
@media (max-width: 900px) {
  .we .intro > p {
    flex-basis: 100%;
  }
  .we .results {
    display: contents;
  }
  .we .results > *,
  .we .bench > .waiting {
    order: 1;
    min-height: 20.6rem;
  }
  .we .results > .figure {
    min-height: 0;
  }
  .we .results > .chart:first-child {
    order: 2;
  }
  .we .results > .in-view,
  .we .bench > .waiting {
    order: 0;
  }
  .v-application .we .results .echo {
    display: grid;
    margin-left: auto;
    color: var(--blue);
    font-size: 1.5rem;
    line-height: 1.1;
    text-align: right;
  }
  .we .results .echo b {
    white-space: nowrap;
  }
  .we .desk .compare {
    flex: 1 1 auto;
    gap: 0.25rem;
  }
  .we .compare .button:not([aria-expanded]) {
    padding: 0 0.45rem;
  }
  .we .compare .button:not([aria-expanded]) .icon {
    display: none;
  }
}
</style>
