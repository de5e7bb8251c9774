<template>
  <main v-if="result" class="playback world-watch" :data-year="year">
    <div class="theatre">
      <div class="views" :class="[picture, { stale: view.busy }]">
        <div class="segments">
          <button
            v-for="name in ['land', 'people']"
            :key="name"
            class="button"
            :aria-pressed="name === picture"
            @click="picture = name"
          >
            {{ name === "land" ? "Land" : "People" }}
          </button>
        </div>
        <we-map :film="result" :frame="frame" :asked="detail" :ask="ask" />
        <we-crowd :film="result" :frame="frame" :asked="detail" :ask="ask" />
      </div>
      <we-player
        ref="player"
        :years="result.years"
        :year="year"
        :view="view"
        :send="send"
        @turn="clock = $event"
      >
        <p class="now">
          <b>{{ year }}</b> <span>{{ warming }} °C</span>
        </p>
      </we-player>
    </div>

    <section ref="answers" class="card answers" aria-labelledby="answers-title">
      <h2 id="answers-title" class="unseen">Answers and settings</h2>
      <div class="segments">
        <button class="button" :aria-pressed="!changing" @click="changing = false">
          Ask an agent
        </button>
        <button class="button" :aria-pressed="changing" @click="changing = true">
          Change the world
        </button>
      </div>
      <we-levers
        v-if="changing"
        :view="view"
        :send="send"
        :year="year"
        @pause="$refs.player.pause()"
      />
      <template v-else>
        <div class="bar who">
          <select
            aria-label="Agent"
            :value="`${detail.kind} ${isPerson ? 0 : detail.index}`"
            @change="choose($event.target.value)"
          >
            <option
              v-for="(name, at) in result.regions"
              :key="`g${at}`"
              :value="`government ${at}`"
            >
              Government of “{{ name }}”
            </option>
            <option v-for="(each, at) in result.systems" :key="`s${at}`" :value="`system ${at}`">
              Country {{ each.name }}
            </option>
            <option value="individual 0">Person</option>
          </select>
          <input
            v-if="isPerson"
            v-model.lazy.number="person"
            type="number"
            aria-label="Number of the person"
            min="0"
            :max="result.people.home.length - 1"
          />
        </div>
        <we-interview :interview="detail" :year="year" />
      </template>
    </section>

    <we-chart :chart="chart" :until="year" class="live">
      <select v-model="chosen" aria-label="Chart">
        <option v-for="(each, position) in result.charts" :key="position" :value="position">
          {{ each.title }}
        </option>
      </select>
    </we-chart>
    <we-timeline
      title="Politics"
      :years="result.years"
      :year="year"
      :lanes="lanes"
      :shapes="{ decision: 'Decision', election: 'Election', turn: 'Policy changed' }"
      @ask="ask($event.kind, $event.index)"
      @jump="$refs.player.jump($event)"
    />
  </main>
  <main v-else class="waiting">{{ view.busy ? "Running the model…" : "No result yet." }}</main>
</template>

<script>
import { playback } from "./playback.js";
import WeChart from "../widgets/we-chart.vue";
import WeCrowd from "./we-crowd.vue";
import WeInterview from "./we-interview.vue";
import WeLevers from "./we-levers.vue";
import WeMap from "./we-map.vue";
import WePlayer from "./we-player.vue";
import WeTimeline from "./we-timeline.vue";

export default {
  components: { WeChart, WeCrowd, WeInterview, WeLevers, WeMap, WePlayer, WeTimeline },
  mixins: [playback],
  data: () => ({ chosen: 0, picture: "land" }),
  computed: {
    warming() {
      const degrees = this.result.warming[this.frame];
      return (degrees < 0 ? "" : "+") + degrees.toFixed(1);
    },
    chart() {
      return { ...this.result.charts[this.chosen], small: true };
    },
    isPerson() {
      return this.detail.kind === "individual";
    },
    person: {
      get() {
        return this.detail.index;
      },
      set(number) {
        this.ask("individual", number);
      },
    },
    lanes() {
      const { kind, index } = this.detail;
      return this.result.lanes.map((lane) => ({
        ...lane,
        asked: lane.kind === kind && lane.index === index,
      }));
    },
  },
  methods: {
    choose(value) {
      const [kind, index] = value.split(" ");
      this.ask(kind, Number(index));
    },
    ask(kind, index) {
      this.changing = false;
      this.send("ask", { kind, index });
      this.$refs.answers.children[1].scrollIntoView({ block: "nearest" });
    },
  },
};
</script>

<style>
.we .playback.world-watch {
  grid-template-rows: minmax(0, 1fr) 15rem;
}
.we .world-watch .views {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1.25fr) minmax(0, 1fr);
  gap: 0.6rem;
}
.we .world-watch .views > .segments {
  display: none;
}
.we .world-watch .timeline {
  --labels: 7rem;
}
.we .world-watch .now {
  font-size: 1.6rem;
  font-variant-numeric: tabular-nums;
  line-height: 1;
}
.we .world-watch .now span {
  display: inline-block;
  min-width: 4em;
  color: var(--blue);
  text-align: right;
}
.we .world-watch .who {
  flex-wrap: nowrap;
}
.we .world-watch .who select {
  flex: 1;
  min-width: 0;
  font-size: 1rem;
  font-weight: 500;
}
.we .world-watch .who input {
  width: 5.6rem;
}
.we .stage .scene {
  position: relative;
  flex: 1;
  min-height: 0;
}
.we .stage .scene > * {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
@media (max-width: 900px) {
  .we .world-watch .views {
    height: calc(8.5rem + 43vw);
  }
  .we .world-watch .live {
    height: 18rem;
  }
}
@media (max-width: 700px) {
  .we .world-watch .views {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 0.35rem;
  }
  .we .world-watch .views > .segments {
    display: flex;
  }
  .we .world-watch :is(.views.land .crowd, .views.people .map, .views .stage > .bar) {
    display: none;
  }
  .we .world-watch .now {
    display: grid;
    font-size: 1rem;
    text-align: right;
  }
}
</style>
