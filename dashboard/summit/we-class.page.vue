<template>
  <we-room v-slot="browser" class="classroom" holder="teacher" :view="view" :send="send">
    <we-class-games v-if="!room" :view="view" :browser="browser" :send="send" :go="go" />
    <template v-else>
      <div class="title not-printed" :data-step="situation ? room.step : null">
        <div>
          <p class="eyebrow">{{ stage }}</p>
          <h2>{{ words[0] }}</h2>
        </div>
        <p class="lead">{{ words[1] }}</p>
        <we-room-clock :view="view" />
        <button v-if="room.phase !== 'lobby'" class="button" @click="inviting = true">
          <we-icon name="qrcode" /> Join: {{ room.code }}
        </button>
      </div>

      <div v-if="room.phase === 'lobby'" class="board">
        <we-class-invitation class="card" :view="view" :send="send" />
        <we-class-teams :view="view" />
      </div>
      <div v-else-if="room.collecting" class="board">
        <we-summit-chart
          v-if="view.outlook"
          :pending="view.looking"
          :chart="view.outlook.chart"
          :year="room.years[0]"
          :outlook="pledged ? 'If the pledges are kept' : 'With no pledge yet'"
        />
        <we-summit-failure v-else-if="failure" :text="failure" :send="send" />
        <p v-else class="card waiting">Looking ahead…</p>
        <we-class-teams :view="view" :club="situation && situation.club" />
      </div>
      <we-class-news
        v-else-if="room.phase === 'news' && situation"
        class="board"
        :situation="situation"
        :map="detail"
      />
      <div v-else-if="debrief" class="looking-back" tabindex="0">
        <we-debrief :debrief="debrief">
          <button
            v-for="table in ['rounds', 'parties', 'worlds']"
            :key="table"
            class="button"
            @click="send('download', { table })"
          >
            {{ table }}.csv
          </button>
          <button class="button" @click="send('download')">scenario.toml</button>
        </we-debrief>
      </div>
      <p v-else-if="view.busy" class="card waiting turning" role="status">The world is turning…</p>
      <we-summit-failure v-else class="turning" :text="failure" :send="send" />

      <we-class-desk :view="view" :send="send" />
      <we-dialog v-if="inviting" title="Join this game" @close="inviting = false">
        <we-class-invitation :view="view" :send="send" />
      </we-dialog>
    </template>
  </we-room>
</template>

<script>
import WeClassDesk from "./we-class-desk.vue";
import WeClassGames from "./we-class-games.vue";
import WeClassInvitation from "./we-class-invitation.vue";
import WeClassNews from "./we-class-news.vue";
import WeClassTeams from "./we-class-teams.vue";
import WeDebrief from "./we-debrief.vue";
import WeDialog from "../widgets/we-dialog.vue";
import WeIcon from "../shell/we-icon.vue";
import WeRoom from "./we-room.vue";
import WeRoomClock from "./we-room-clock.vue";
import WeSummitChart from "./we-summit-chart.vue";
import WeSummitFailure from "./we-summit-failure.vue";

const WORDS = {
  lobby: ["The climate summit", "Take out your phone and join a team."],
  pledging: ["Make your pledge", "Promise the world what you will do. Everyone can see it."],
  deciding: ["Talk, then decide", "Bargain with the other teams. Then decide in secret."],
  news: ["The news", "Who kept their word? Who is still in power?"],
  debrief: ["The debrief", "What world did you make, and what else was possible?"],
};

export default {
  components: {
    WeClassDesk,
    WeClassGames,
    WeClassInvitation,
    WeClassNews,
    WeClassTeams,
    WeDebrief,
    WeDialog,
    WeIcon,
    WeRoom,
    WeRoomClock,
    WeSummitChart,
    WeSummitFailure,
  },
  props: ["view", "result", "detail", "send", "go"],
  data: () => ({ inviting: false }),
  computed: {
    room() {
      return this.view.room;
    },
    situation() {
      return this.result?.situation;
    },
    debrief() {
      return this.room.phase === "debrief" && this.result?.debrief;
    },
    failure() {
      return Object.values(this.view.failures)[0];
    },
    pledged() {
      return this.view.teams.some((team) => team.pledge);
    },
    words() {
      return WORDS[this.room.phase];
    },
    stage() {
      const { phase, round, rounds, years } = this.room;
      const length = rounds === 1 ? "1 round" : `${rounds} rounds`;
      if (phase === "lobby") return `${this.view.teams.length} teams · ${length}`;
      if (phase === "debrief") return `After round ${round} of ${rounds}`;
      return `Round ${round} of ${rounds} · ${years[0]} to ${years[1]}`;
    },
  },
};
</script>

<style>
.we .classroom {
  display: flex;
  flex-direction: column;
  gap: 0.625rem;
}
.we .classroom > .title {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0.25rem 1.25rem;
  padding-left: 0.25rem;
}
.we .classroom > .title h2 {
  font-size: 1.9rem;
  line-height: 1.15;
}
.we .classroom > .title .lead {
  flex: 1 1 16rem;
  align-self: end;
  padding-bottom: 0.2rem;
  color: var(--muted);
  font-size: 1.15rem;
}
.we .classroom .room-clock {
  font-size: 2.25rem;
}
.we .classroom > :is(.board, .looking-back, .turning) {
  flex: 1;
  min-height: 0;
}
.we .classroom > .turning {
  font-size: 1.75rem;
}
.we .classroom > .looking-back {
  overflow-y: auto;
}
.we .classroom > .board {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 6fr);
  gap: 0.625rem;
}
.we .board > .summit-chart h2 {
  font-size: 1.75rem;
}
/* An old projector has 1024 by 768 pixels. */
@media (max-width: 1200px) {
  .we .classroom > .board {
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  }
}
@media (max-width: 900px) {
  .we .classroom > .board {
    grid-template: auto / minmax(0, 1fr);
  }
  .we .board > .summit-chart h2 {
    font-size: 1.25rem;
  }
}
@media print {
  .we .classroom {
    display: block;
  }
  .we .classroom > .looking-back {
    overflow: visible;
  }
}
</style>
