<template>
  <main v-if="result" class="playback" :data-year="year">
    <div class="theatre">
      <we-night
        :view="view"
        :result="result"
        :frame="frame"
        :shown="shown"
        :country="detail.country"
        :changing="changing"
        :tap="visit"
        @show="show"
      />
      <we-player
        ref="player"
        :years="result.years"
        :year="year"
        :view="view"
        :send="send"
        @turn="clock = $event"
      >
        <button class="button" :aria-pressed="changing" @click="toggleChanging">
          <we-icon name="tune" /><span>Change the world</span>
        </button>
      </we-player>
    </div>

    <section ref="answers" class="card answers" aria-labelledby="answers-title">
      <h2 id="answers-title" class="unseen">Answers and settings</h2>
      <template v-if="changing">
        <button class="button back" @click="changing = false">
          <we-icon name="chevron-left" />Back to
          {{ result.atlas.countries[detail.country].name }}
        </button>
        <we-levers :view="view" :send="send" :year="year" @pause="$refs.player.pause()" />
      </template>
      <template v-else>
        <select aria-label="Country" :value="detail.country" @change="visit(+$event.target.value)">
          <option v-for="each in alphabet" :key="each.code" :value="each.index">
            {{ each.name }}
          </option>
        </select>
        <div class="segments" role="group" aria-label="Ask">
          <button
            v-for="(label, kind) in tabs"
            :key="kind"
            class="button"
            :aria-pressed="kind === detail.tab"
            @click="ask(kind, detail.country)"
          >
            {{ label }}
          </button>
          <button
            v-if="result.news"
            class="button narrow-only"
            @click="$refs.news.$el.scrollIntoView()"
          >
            News
          </button>
        </div>
        <p v-if="detail.note" class="quiet">{{ detail.note }}</p>
        <we-sample
          v-if="detail.crowd"
          :crowd="detail.crowd"
          :frame="frame"
          :country="detail.country"
          :supporters="result.supporters"
          @ask="ask('person', $event)"
        />
        <we-interview :interview="detail" :year="year" />
      </template>
    </section>

    <we-news
      v-if="result.news"
      ref="news"
      :is-start="frame === 0"
      :news="result.news"
      :year="year"
      @pick="lookInto"
    />
    <we-live-chart v-else :charts="result.charts" :year="year" />
    <we-timeline
      :title="result.lanes ? 'Politics' : `${map.label} by bloc`"
      :years="result.years"
      :year="year"
      :lanes="lanes"
      :shapes="result.lanes ? policies : { turn: 'Voters turn', decision: 'Government acts' }"
      @ask="visit($event.country, $event.tab)"
      @jump="$refs.player.jump($event)"
    />
  </main>
  <main v-else class="waiting">{{ view.busy ? "Running the model…" : "No result yet." }}</main>
</template>

<script>
import { defineAsyncComponent } from "vue";

import { load } from "../shell/loading.js";
import WeIcon from "../shell/we-icon.vue";
import WeInterview from "./we-interview.vue";
import WeLevers from "./we-levers.vue";
import WeNews from "./we-news.vue";
import WeNight from "./we-night.vue";
import WePlayer from "./we-player.vue";
import WeSample from "./we-sample.vue";
import WeTimeline from "./we-timeline.vue";

// Only the made-up world has a chart, so Earth's visitors do not load one.
const WeLiveChart = defineAsyncComponent(() =>
  load("we-live-chart", () => import("./we-live-chart.vue")),
);
const POLICIES = {
  subsidy: "Subsidy",
  tax: "Tax",
  ban: "Ban",
  turn: "Change",
  decision: "Decision",
};
const TABS = { country: "Country", people: "People", government: "Government" };
const isVote = (item) => ["more", "less"].includes(item.kind);

export default {
  components: {
    WeLiveChart,
    WeIcon,
    WeInterview,
    WeLevers,
    WeNews,
    WeNight,
    WePlayer,
    WeSample,
    WeTimeline,
  },
  props: ["view", "result", "detail", "send", "go"],
  data() {
    const wishes = { draft: null, awaited: 0, wish: { turn: 0 } };
    return { clock: this.view.year, tabs: TABS, policies: POLICIES, ...wishes };
  },
  computed: {
    // The hand leads until the server has caught up with it.
    changing: {
      get() {
        return this.view.turn < this.wish.turn ? this.wish.value : this.view.changing;
      },
      set(value) {
        if (value !== this.changing) this.wish = { value, turn: this.send("changing", { value }) };
      },
    },
    frame() {
      const { years } = this.result;
      return Math.max(0, Math.min(this.clock - years[0], years.length - 1));
    },
    year() {
      return this.result.years[this.frame];
    },
    shown() {
      return this.view.turn < this.awaited ? this.draft : this.view.map;
    },
    map() {
      return this.result.maps[this.shown];
    },
    alphabet() {
      return this.result.atlas.countries
        .map(({ code, name }, index) => ({ code, name, index }))
        .sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
    },
    lanes() {
      const { atlas, news, lanes, largest } = this.result;
      const { kind, index } = this.detail;
      if (lanes) {
        return lanes.map((each) => ({
          ...each,
          asked: each.kind === kind && each.index === index,
        }));
      }
      return atlas.blocs.map((label, bloc) => ({
        label,
        country: largest[bloc],
        asked: bloc === atlas.countries[this.detail.country].bloc,
        spans: this.stripes(bloc),
        marks: news
          .filter((item) => item.blocs.includes(bloc))
          .map((item) => ({
            year: item.year,
            text: `${item.who} ${item.text}`,
            shape: isVote(item) ? "turn" : "decision",
          })),
      }));
    },
  },
  methods: {
    stripes(bloc) {
      const { bounds, colors } = this.map.scale;
      const spans = [];
      this.result.years.forEach((year, frame) => {
        const background = colors[bounds.filter((at) => this.map.blocs[frame][bloc] >= at).length];
        if (spans.at(-1)?.style.background !== background) {
          spans.push({ from: year - 0.5, style: { background } });
        }
        spans.at(-1).to = year + 0.5;
      });
      return spans;
    },
    show(name) {
      this.draft = name;
      this.awaited = this.send("map", { value: name });
    },
    ask(tab, country) {
      this.changing = false;
      this.send("visit", { tab, country });
    },
    visit(country, kind = this.detail.tab) {
      this.ask(kind, country);
      this.showAnswers();
    },
    lookInto(item) {
      this.$refs.player.jump(item.year);
      if (!item.blocs.length) return;
      this.visit(this.result.largest[item.blocs[0]], isVote(item) ? "country" : "government");
    },
    toggleChanging() {
      this.changing = !this.changing;
      this.showAnswers();
    },
    showAnswers() {
      this.$refs.answers.scrollTop = 0;
      this.$nextTick(() => this.$refs.answers.children[1].scrollIntoView({ block: "nearest" }));
    },
  },
};
</script>

<style>
.we .playback {
  display: grid;
  grid-template: minmax(0, 1fr) 12.75rem / minmax(0, 1fr) minmax(0, 1.1fr) 23rem;
  gap: 0.6rem;
}
.we .playback > .theatre {
  display: grid;
  grid-column: 1 / 3;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  gap: 0.6rem;
}
.we .playback > .answers {
  position: relative;
  display: flex;
  grid-area: 1 / 3 / 3 / 4;
  flex-direction: column;
  gap: 0.6rem;
  overflow-y: auto;
}
.we .playback > .answers > * {
  flex: none;
}
.we .stage {
  display: flex;
  flex-direction: column;
  gap: 0.25rem;
}
.we .card.stage {
  padding-block: 0.5rem;
}
@media (max-width: 1100px) {
  .we .playback {
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.1fr) 19rem;
  }
}
@media (max-width: 900px) {
  .we .playback {
    display: flex;
    flex-direction: column;
    gap: 0.5rem;
  }
  /* The picture stays, so that an answer or a slider's result is always beside it. */
  .we .playback > .theatre {
    gap: 0.35rem;
  }
  .we .playback > .answers {
    overflow: visible;
  }
  .we .playback > .live {
    height: 18rem;
  }
}
@media (max-width: 900px) and (min-height: 600px) {
  .we .playback > .theatre {
    position: sticky;
    z-index: 2;
    top: 0;
    padding-bottom: 0.25rem;
    background: var(--paper);
  }
  .we .playback > :not(.theatre),
  .we .playback > :not(.theatre) * {
    scroll-margin-top: calc(12.5rem + 43vw);
  }
}
.we .playback .answers > .segments .button:nth-child(3) {
  border-radius: 0 0.45rem 0.45rem 0;
}
.we .playback .answers > select {
  font-size: 1.05rem;
  font-weight: 500;
}
@media (max-width: 700px) {
  .we .playback .answers > .segments .button.narrow-only {
    margin-left: 0.4rem;
    border-radius: 0.45rem;
  }
}
</style>
