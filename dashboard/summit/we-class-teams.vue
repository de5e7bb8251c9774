<template>
  <ul
    class="teams"
    :class="[`of-${view.teams.length}`, { gathering: inLobby }]"
    aria-label="Teams"
    tabindex="0"
  >
    <li v-for="team in view.teams" :key="team.name" class="card" :class="stateOf(team)">
      <div class="heading">
        <b>{{ team.name }}</b>
        <span v-if="stateOf(team)" class="state">
          <we-icon :name="states[team.state][0]" />
          {{ states[team.state][1] }}{{ team.state === "away" && team.has_sent ? ", sent" : "" }}
        </span>
      </div>
      <p v-if="team.pledge" class="pledge">
        <span v-for="part in parts(team.pledge)" :key="part">{{ part }}</span>
      </p>
      <p v-else-if="inLobby && !team.players.length" class="quiet">
        Free. If nobody joins, a planner governs.
      </p>
      <p v-else-if="view.room.phase === 'deciding' && team.state !== 'planner'" class="quiet">
        No pledge
      </p>
      <ul v-if="inLobby || view.teams.length < 12" class="nicknames">
        <li v-for="each in team.players" :key="each.number" class="nickname" :class="each.state">
          <bdi>{{ each.name }}</bdi>{{ each.state === "away" ? " · away" : "" }}
        </li>
      </ul>
    </li>
  </ul>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

const STATES = {
  ready: ["check-circle", "Ready"],
  thinking: ["dots-horizontal", "Thinking"],
  away: ["sleep", "Away"],
  planner: ["robot", "Planner"],
};

export default {
  components: { WeIcon },
  props: ["view", "club"],
  data: () => ({ states: STATES }),
  computed: {
    inLobby() {
      return this.view.room.phase === "lobby";
    },
  },
  methods: {
    stateOf(team) {
      return this.inLobby && !team.handed ? "" : team.state;
    },
    parts({ price, forests, fund, club }) {
      const inForce = Math.max(price, club && this.club ? this.club.price : 0);
      return [
        club && !this.club ? "Working out the price…" : `$${Math.round(inForce)} per tonne`,
        forests && `Forests ${Math.round(forests)} %`,
        fund && `Fund ${Number(fund.toFixed(2))} %`,
        club && "Club",
      ].filter(Boolean);
    },
  },
};
</script>

<style>
.we .teams {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  grid-auto-rows: minmax(min-content, 1fr);
  gap: 0.5rem;
  overflow-y: auto;
  font-size: 1.3rem;
}
.we .teams.of-3 {
  grid-template-columns: minmax(0, 1fr);
  font-size: 1.6rem;
}
.we .teams.of-12 {
  gap: 0.3rem;
  font-size: 1.05rem;
}
.we .teams > .card {
  display: flex;
  flex-direction: column;
  gap: 0.25em;
  padding: 0.45em 0.7em;
  line-height: 1.2;
}
.we .teams > .ready {
  border-color: #007a58;
  box-shadow: inset 0.25rem 0 #007a58;
}
.we .teams > .planner {
  background: none;
  color: var(--muted);
}
.we .teams .heading {
  display: flex;
  justify-content: space-between;
  gap: 0.5rem;
}
.we .teams .heading b {
  font-weight: 500;
}
.we .teams .state {
  color: var(--muted);
  font-size: 0.8em;
  white-space: nowrap;
}
.we .teams .ready .state {
  color: #006b4d;
  font-weight: 500;
}
.we .teams .pledge {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 0.75em;
  font-size: 0.85em;
}
.we .teams .pledge :first-child {
  color: #005a8d;
  font-size: 1.3em;
  font-weight: 500;
}
.we .room .teams .nicknames {
  margin-top: auto;
  font-size: 0.7em;
}
.we .room .teams.gathering .nicknames {
  margin-top: 0;
  font-size: 0.85em;
}
@media (max-width: 700px) {
  .we .room .teams {
    font-size: 1.1rem;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: auto;
  }
}
</style>
