<template>
  <main ref="main" class="solo" :class="{ over }">
    <div class="card bar seat not-printed">
      <label>
        You govern
        <select :value="view.party" @change="ask($event, { party: $event.target.value })">
          <option v-for="name in view.names" :key="name">{{ name }}</option>
        </select>
      </label>
      <template v-if="!view.played">
        <select
          v-for="(numbers, setting) in view.choices"
          :key="setting"
          :value="view[setting]"
          :aria-label="`Number of ${setting}`"
          @change="ask($event, { [setting]: Number($event.target.value) })"
        >
          <option v-for="number in numbers" :key="number" :value="number">
            {{ number }} {{ number === 1 ? "round" : setting }}
          </option>
        </select>
      </template>
      <div v-else class="bar push">
        <button class="button" @click="send('take_back', { played: view.played })">
          <we-icon name="undo" />Take back
        </button>
        <button class="button" @click="wanted = {}"><we-icon name="replay" />Start again</button>
      </div>
    </div>

    <template v-if="!result">
      <we-summit-failure v-if="view.failure" class="waiting" :text="view.failure" :send="send" />
      <div v-else class="card waiting">Running the model…</div>
    </template>
    <template v-else-if="over">
      <section class="card stack ending">
        <h2 aria-live="polite">You score {{ points(result.own.score) }}</h2>
        <p>
          Your target was <b>{{ result.own.target }}</b>.
          <span v-for="rival in result.rivals" :key="rival.name">
            {{ rival.name }} scores <b>{{ points(rival.score) }}</b>.
          </span>
        </p>
        <we-summit-news :news="lastVote" :party="result.own.name" />
      </section>
      <we-debrief :debrief="result.debrief" :party="result.own.name">
        <button
          v-for="table in view.downloads"
          :key="table"
          class="button"
          @click="send('download', { table })"
        >
          {{ table }}.csv
        </button>
        <button class="button" @click="send('download')">Scenario</button>
      </we-debrief>
    </template>
    <div v-else :key="stage" class="round">
      <section class="card stack story" tabindex="0" aria-label="News and briefing">
        <div class="bar">
          <h2 class="date" aria-live="polite">{{ now.year }}</h2>
          <span class="quiet">Round {{ now.round + 1 }} of {{ now.rounds }}</span>
          <button
            v-if="!now.round"
            class="button push narrow-only"
            @click="$refs.desk.scrollIntoView()"
          >
            <we-icon name="arrow-down" />Your policy
          </button>
          <div v-else class="segments push">
            <button class="button" :aria-pressed="!briefed" @click="briefed = false">News</button>
            <button class="button" :aria-pressed="briefed" @click="briefed = true">Briefing</button>
          </div>
        </div>
        <p v-if="!now.round">
          Cool the world, keep your people well off, and survive your elections. Planners govern the
          other parties.
        </p>
        <we-summit-news v-if="now.round && !briefed" :news="now.news" :party="result.own.name" />
        <we-summit-briefing v-else :briefing="result.briefing" />
      </section>
      <section ref="desk" class="card desk" aria-label="Your decision">
        <we-summit-failure v-if="view.failure" :text="view.failure" :send="send" />
        <we-summit-levers
          v-model="policy"
          :levers="result.levers"
          :limits="result.own.limits"
          :club="now.club"
          :preview="detail"
          :stale="view.previewing"
          @settle="settle"
        >
          <button class="button main large" :disabled="view.busy" @click="tell('decide', policy)">
            {{ view.busy ? "The years pass…" : `Decide, and go to ${now.next_year}` }}
          </button>
        </we-summit-levers>
      </section>
      <div class="others">
        <we-summit-chart :chart="now.chart" :year="now.year" />
        <section class="card" tabindex="0" aria-label="All parties">
          <table>
            <tr>
              <th scope="col" class="first">In {{ now.year }}</th>
              <th scope="col">$ per tonne</th>
              <th scope="col">Willing to pay</th>
            </tr>
            <tr
              v-for="each in now.parties"
              :key="each.name"
              :class="{ chosen: each.name === result.own.name }"
            >
              <th scope="row">
                {{ each.name }}{{ each.decision && each.decision.club ? " (club)" : "" }}
              </th>
              <td>{{ each.price }}</td>
              <td>{{ each.support }}&nbsp;%</td>
            </tr>
          </table>
        </section>
      </div>
    </div>

    <we-new-game v-if="wanted" @close="wanted = null" @start="start(wanted)" />
  </main>
</template>

<script>
import WeDebrief from "./we-debrief.vue";
import WeIcon from "../shell/we-icon.vue";
import WeNewGame from "../widgets/we-new-game.vue";
import WeSummitBriefing from "./we-summit-briefing.vue";
import WeSummitChart from "./we-summit-chart.vue";
import WeSummitFailure from "./we-summit-failure.vue";
import WeSummitLevers from "./we-summit-levers.vue";
import WeSummitNews from "./we-summit-news.vue";

export default {
  components: {
    WeDebrief,
    WeIcon,
    WeNewGame,
    WeSummitBriefing,
    WeSummitChart,
    WeSummitFailure,
    WeSummitLevers,
    WeSummitNews,
  },
  props: ["view", "result", "detail", "send", "go"],
  data: () => ({ policy: null, wanted: null, briefed: false }),
  computed: {
    now() {
      return this.result.situation;
    },
    over() {
      return Boolean(this.result) && this.now.over;
    },
    lastVote() {
      return this.now.news.filter(({ kind }) => ["won", "lost"].includes(kind));
    },
    stage() {
      return `${this.result.own.name} ${this.now.parties.length} ${this.now.round} ${this.now.next_year}`;
    },
  },
  watch: {
    result: {
      immediate: true,
      handler(result, before) {
        if (!result) return;
        this.policy = { ...(this.view.draft || result.own.policy) };
        this.briefed = false;
        if (before && before.situation.round !== this.now.round) {
          window.scrollTo(0, 0);
          this.$refs.main.scrollTo(0, 0);
        }
      },
    },
  },
  methods: {
    points: (score) => String(score).replace("-", "−"),
    tell(action, value) {
      this.send(action, { played: this.now.round, value });
    },
    settle(policy) {
      const known = this.view.draft || this.result.own.policy;
      if (Object.keys(known).some((name) => known[name] !== policy[name]) || this.view.draft) {
        this.tell("draft", policy);
      }
    },
    ask(event, change) {
      if (!this.view.played) return this.start(change);
      event.target.value = this.view.party;
      this.wanted = change;
    },
    start(change) {
      const { party, parties, rounds } = this.view;
      this.wanted = null;
      this.send("new_game", { party, parties, rounds, ...change });
    },
  },
};
</script>

<style>
.we .solo {
  display: flex;
  flex-direction: column;
  gap: 0.75rem;
}
.we .solo.over > * {
  flex: none;
}
.we .solo .seat {
  flex: none;
  padding-block: 0.5rem;
}
.we .solo .waiting {
  flex: 1;
}
.we .solo .date,
.we .solo .ending > h2 {
  color: var(--blue);
  font-size: 2rem;
  font-weight: 700;
  line-height: 1.1;
}
.we .solo .round,
.we .solo .others {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.75rem;
  min-height: 0;
}
.we .solo .others .first {
  padding-left: 0;
  text-align: left;
}
@media screen and (min-width: 901px) {
  .we .solo.over {
    overflow-y: auto;
  }
  .we .solo:not(.over) {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1.05fr) minmax(0, 1.05fr) minmax(0, 1fr);
  }
  .we .solo .round {
    display: contents;
  }
  .we .solo .desk {
    grid-area: 1 / 2 / 3;
    padding-block: 0;
    border-top: 0.75rem solid #fff;
  }
  .we .solo .others {
    grid-area: 1 / 3 / 3;
    grid-template-rows: minmax(15rem, 1fr) minmax(0, auto);
  }
  .we .solo .waiting {
    grid-area: 1 / 2 / 3 / 4;
  }
  .we .solo :is(.story, .desk, .others > section:last-child) {
    overflow-y: auto;
  }
}
@media print {
  .we .solo {
    display: block;
  }
  .we .solo .ending {
    margin-bottom: 3mm;
  }
}
</style>
