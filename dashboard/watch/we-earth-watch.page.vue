<template>
  <main v-if="result" class="playback earth-watch" :data-year="year">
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
            :aria-pressed="kind === tab"
            @click="ask(kind, detail.country)"
          >
            {{ label }}
          </button>
          <button class="button narrow-only" @click="$refs.news.$el.scrollIntoView()">News</button>
        </div>
        <p v-if="detail.note" class="quiet">{{ detail.note }}</p>
        <we-sample
          v-if="detail.crowd"
          :crowd="detail.crowd"
          :frame="frame"
          :country="detail.country"
          @ask="ask('person', $event)"
        />
        <we-interview :interview="detail" :year="year" />
      </template>
    </section>

    <we-news ref="news" :is-start="frame === 0" :news="result.news" :year="year" @pick="lookInto" />
    <we-timeline
      :title="`${map.label} by bloc`"
      :years="result.years"
      :year="year"
      :lanes="lanes"
      :shapes="{ turn: 'Voters turn', decision: 'Government acts' }"
      @ask="visit(result.largest[$event.bloc])"
      @jump="$refs.player.jump($event)"
    />
  </main>
  <main v-else class="waiting">{{ view.busy ? "Running the model…" : "No result yet." }}</main>
</template>

<script>
import { playback } from "./playback.js";
import WeIcon from "../shell/we-icon.vue";
import WeInterview from "./we-interview.vue";
import WeLevers from "./we-levers.vue";
import WeNews from "./we-news.vue";
import WeNight from "./we-night.vue";
import WePlayer from "./we-player.vue";
import WeSample from "./we-sample.vue";
import WeTimeline from "./we-timeline.vue";

const TABS = { country: "Country", people: "People", government: "Government" };
const isVote = (item) => ["more", "less"].includes(item.kind);

export default {
  components: { WeIcon, WeInterview, WeLevers, WeNews, WeNight, WePlayer, WeSample, WeTimeline },
  mixins: [playback],
  data: () => ({ draft: null, awaited: 0, tabs: TABS }),
  computed: {
    shown() {
      return this.view.turn < this.awaited ? this.draft : this.view.map;
    },
    map() {
      return this.result.maps[this.shown];
    },
    tab() {
      return this.detail.kind === "person" ? "people" : this.detail.kind;
    },
    alphabet() {
      return this.result.atlas.countries
        .map(({ code, name }, index) => ({ code, name, index }))
        .sort((one, other) => one.name.localeCompare(other.name, "en"));
    },
    lanes() {
      const { atlas, news } = this.result;
      return atlas.blocs.map((label, bloc) => ({
        label,
        bloc,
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
    ask(kind, index) {
      this.changing = false;
      this.send("ask", { kind, index });
    },
    visit(country, kind = this.tab) {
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
.we .earth-watch .answers > .segments .button:nth-child(3) {
  border-radius: 0 0.45rem 0.45rem 0;
}
.we .earth-watch .answers > select {
  font-size: 1.05rem;
  font-weight: 500;
}
@media (max-width: 700px) {
  .we .earth-watch .answers > .segments .button.narrow-only {
    margin-left: 0.4rem;
    border-radius: 0.45rem;
  }
}
</style>
