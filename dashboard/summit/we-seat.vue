<template>
  <div
    class="own-seat"
    :class="{ wide: room.phase === 'debrief' }"
    :data-step="situation ? room.step : null"
  >
    <div class="banner">
      <div>
        <h2>{{ team.name }}</h2>
        <p class="quiet">{{ stage }}</p>
      </div>
      <we-room-clock :view="view" />
    </div>
    <ul class="nicknames" aria-label="Your team">
      <li v-for="each in team.players" :key="each.number" class="nickname" :class="each.state">
        <bdi>{{ each.name }}</bdi>{{ remark(each) }}
      </li>
    </ul>
    <div v-if="tabs.length > 1" class="segments" role="group" aria-label="Show">
      <button
        v-for="each in tabs"
        :key="each"
        class="button"
        :aria-pressed="each === tab"
        @click="chosen = each"
      >
        {{ each }}
      </button>
    </div>

    <p v-if="view.problem && !room.collecting" class="problem" role="alert">{{ view.problem }}</p>
    <p v-if="room.paused" class="card callout" role="status">
      <b>The game is paused.</b> Eyes to the front!
    </p>
    <div v-if="room.phase === 'lobby'" class="card stack">
      <p><b>You are in.</b> Read your briefing until your teacher starts the game.</p>
      <label class="bar">
        Team
        <select :value="team.name" @change="send('team', { value: $event.target.value })">
          <option v-for="each in view.teams" :key="each.name" :value="each.name">
            {{ each.name }} ({{ each.size }})
          </option>
        </select>
      </label>
    </div>

    <template v-if="room.collecting && situation">
      <p v-if="team.handed" class="card callout">A planner governs for your team for now.</p>
      <we-seat-choice
        v-else
        v-show="tab === tabs[0] && !room.paused"
        :key="`${room.step} ${team.name}`"
        :view="view"
        :party="party"
        :club="situation.club"
        :levers="levers"
        :send="send"
      />
    </template>
    <we-summit-briefing
      v-if="tab === 'Briefing' && result.briefing"
      class="card"
      :briefing="result.briefing"
    />
    <section v-else-if="tab === 'News' && situation" class="card stack" aria-label="News">
      <dl class="standing">
        <div v-for="(figure, label) in standing" :key="label">
          <dt>{{ label }}</dt>
          <dd>{{ figure }}</dd>
        </div>
      </dl>
      <we-summit-news :news="situation.news" :party="team.name" />
    </section>
    <we-debrief
      v-else-if="tab === 'Debrief' && result.debrief"
      :debrief="result.debrief"
      :party="team.name"
    />
    <p v-else-if="view.busy && !(room.collecting && situation)" class="card callout" role="status">
      The world is turning…
    </p>
    <we-summit-failure
      v-else-if="failure || !situation || tab === 'Debrief'"
      :text="failure"
      :send="send"
    />
  </div>
</template>

<script>
import WeDebrief from "./we-debrief.vue";
import WeRoomClock from "./we-room-clock.vue";
import WeSeatChoice from "./we-seat-choice.vue";
import WeSummitBriefing from "./we-summit-briefing.vue";
import WeSummitFailure from "./we-summit-failure.vue";
import WeSummitNews from "./we-summit-news.vue";

const FIRST_TAB = { pledging: "Pledge", deciding: "Decision", debrief: "Debrief" };

export default {
  components: {
    WeDebrief,
    WeRoomClock,
    WeSeatChoice,
    WeSummitBriefing,
    WeSummitFailure,
    WeSummitNews,
  },
  props: ["view", "result", "levers", "send"],
  data: () => ({ chosen: null }),
  computed: {
    room() {
      return this.view.room;
    },
    team() {
      return this.view.seat.team;
    },
    situation() {
      return this.result.situation;
    },
    failure() {
      return Object.values(this.view.failures)[0];
    },
    party() {
      return this.situation.parties.find((party) => party.name === this.team.name);
    },
    stage() {
      const { phase, round, rounds, years } = this.room;
      if (phase === "lobby") return `Game ${this.room.code}`;
      if (phase === "debrief") return "The game is over";
      return `Round ${round} of ${rounds} · ${years[0]} to ${years[1]}`;
    },
    tabs() {
      const hasNews = this.room.round > 1 || ["news", "debrief"].includes(this.room.phase);
      return [FIRST_TAB[this.room.phase], hasNews && "News", "Briefing"].filter(Boolean);
    },
    tab() {
      return this.chosen || this.tabs[0];
    },
    standing() {
      const { parties, warming_2100 } = this.situation;
      const { score, target, place } = this.party;
      return {
        "2100, if all carry on": `${warming_2100.toFixed(1)} °C`,
        "Score, of your target": `${String(score).replace("-", "−")} of ${target}`,
        "Your place": `${place} of ${parties.length}`,
      };
    },
  },
  watch: {
    "room.step"() {
      this.chosen = null;
      window.scrollTo(0, 0);
    },
  },
  methods: {
    remark({ number, state }) {
      const you = number === this.view.seat.number ? " (you)" : "";
      return you + { away: " · away", ready: " · sent", here: "" }[state];
    },
  },
};
</script>

<style>
.we .own-seat {
  --stuck: 3.5rem;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.5rem;
}
.we .join .own-seat.wide {
  max-width: 80rem;
}
.we .own-seat .banner {
  position: sticky;
  z-index: 3;
  top: 0;
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 0.5rem;
  height: var(--stuck);
  margin-block: -0.375rem;
  background: var(--paper);
}
.we .own-seat .banner h2 {
  font-size: 1.2rem;
  line-height: 1.1;
}
.we .own-seat .room-clock {
  font-size: 1.35rem;
}
.we .own-seat .callout {
  padding: 2rem 1rem;
  font-size: 1.1rem;
  text-align: center;
}
.we .own-seat .standing {
  display: flex;
  justify-content: space-between;
  gap: 0.5rem;
}
.we .own-seat .standing dt {
  color: var(--muted);
  font-size: 0.775rem;
}
.we .own-seat .standing dd {
  font-size: 1.6rem;
  font-weight: 500;
  line-height: 1.2;
}
@media (min-width: 901px) {
  .we .own-seat {
    --stuck: 2.75rem;
  }
  .we .own-seat .banner {
    top: -0.75rem;
    height: 3.5rem;
  }
}
</style>
