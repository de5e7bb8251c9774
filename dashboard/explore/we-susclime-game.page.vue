<template>
  <main class="side-by-side">
    <section class="card side office">
      <label for="region" class="eyebrow">You govern one of four regions</label>
      <select id="region" :value="view.region" @change="ask">
        <option v-for="region in view.regions" :key="region.value" :value="region.value">
          {{ region.label }}
        </option>
      </select>
      <p class="date">{{ view.years[view.moves] }}</p>
      <progress
        :value="view.moves"
        :max="view.years.length - 1"
        aria-label="Decisions made"
      ></progress>

      <template v-if="!over">
        <p v-if="result && result.news" role="status">{{ result.news }}</p>
        <p v-else>
          Leave your people as well off as you can in {{ view.years[view.years.length - 1] }}.
          Fossil fuel is cheap, but it runs out and warms the climate. Agents govern the other
          regions.
        </p>
        <we-control
          v-for="control in view.controls"
          :key="control.name"
          :control="control"
          :turn="view.turn"
          :send="send"
        />
        <button class="button main large" @click="send('decide')">
          Decide, and go to {{ view.years[view.moves + 1] }}
        </button>
      </template>
      <template v-else-if="result && result.scores">
        <h2 aria-live="polite">{{ result.scores.verdict }}</h2>
        <table>
          <tr>
            <th scope="col"><span class="unseen">Government</span></th>
            <th v-for="column in result.scores.columns" :key="column" scope="col">{{ column }}</th>
          </tr>
          <tr
            v-for="(row, rank) in result.scores.rows"
            :key="row[0]"
            :class="{ chosen: rank === 0 }"
          >
            <th scope="row">{{ row[0] }}</th>
            <td v-for="(cell, column) in row.slice(1)" :key="column">{{ cell }}</td>
          </tr>
        </table>
        <p class="quiet">{{ result.scores.note }}</p>
      </template>
      <p v-if="result && result.stop_reason" class="quiet">{{ result.stop_reason }}</p>
      <div class="bar last">
        <button class="button" :disabled="!view.moves" @click="send('take_back')">
          <we-icon name="undo" />Take back
        </button>
        <button class="button" :disabled="!view.moves" @click="wanted = view.region">
          <we-icon name="replay" />Start again
        </button>
      </div>
    </section>
    <div v-if="result" class="four" :class="{ stale: view.busy }">
      <we-chart v-for="(chart, slot) in result.charts" :key="slot" :chart="chart" />
    </div>
    <div v-else class="card waiting">Running the model…</div>
    <we-new-game v-if="wanted" @close="wanted = null" @start="start(wanted)" />
  </main>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";
import WeControl from "../widgets/we-control.vue";
import WeIcon from "../shell/we-icon.vue";
import WeNewGame from "../widgets/we-new-game.vue";

export default {
  components: { WeChart, WeControl, WeIcon, WeNewGame },
  props: ["view", "result", "detail", "send", "go"],
  data: () => ({ wanted: null }),
  computed: {
    over() {
      return this.view.moves === this.view.years.length - 1;
    },
  },
  methods: {
    ask({ target }) {
      if (!this.view.moves) return this.start(target.value);
      this.wanted = target.value;
      target.value = this.view.region;
    },
    start(value) {
      this.wanted = null;
      this.send("region", { value });
    },
  },
};
</script>

<style>
.we .office .date {
  margin-top: 0.5rem;
  color: var(--blue);
  font-size: 4rem;
  font-weight: 700;
  line-height: 1;
  text-align: center;
}
.we .office h2 {
  font-size: 1.25rem;
}
.we .office th[scope="row"] {
  white-space: nowrap;
}
.we .office .last {
  margin-top: auto;
}
.we .office .last .button {
  flex: 1;
}
.we .four {
  display: grid;
  grid-template: repeat(2, minmax(15.6rem, 1fr)) / 1fr 1fr;
  gap: 0.75rem;
}
@media (max-width: 700px) {
  .we .four {
    grid-template: repeat(4, 15rem) / minmax(0, 1fr);
  }
}
</style>
