<template>
  <table class="scoreboard" :class="{ many: parties.length > 6 }">
    <tr>
      <th scope="col">Team</th>
      <th scope="col">Carbon price</th>
      <th scope="col">Pledge</th>
      <th scope="col">Election</th>
      <th scope="col">Score, of its target</th>
    </tr>
    <tr v-for="party in ranked" :key="party.name">
      <th scope="row">{{ party.name }}</th>
      <td>${{ Math.round(party.price) }} <small v-if="party.decision.club">club</small></td>
      <td v-if="party.planner" colspan="2"><small>A planner governs</small></td>
      <template v-else>
        <td v-if="party.kept_word === null"><small>None</small></td>
        <td v-else-if="party.kept_word" class="good">
          <we-icon name="handshake" class="wide-only" /> Kept
        </td>
        <td v-else class="bad"><we-icon name="heart-broken" class="wide-only" /> Broken</td>
        <td v-if="party.limits" class="bad">
          Lost: <small>{{ forced(party.limits) }}</small>
        </td>
        <td v-else class="good">Won</td>
      </template>
      <td>
        <b>{{ minus(party.of_target) }}&nbsp;%</b>
        <small>{{ minus(party.score) }}&nbsp;of&nbsp;{{ party.target }}</small>
      </td>
    </tr>
  </table>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

export default {
  components: { WeIcon },
  props: ["parties"],
  computed: {
    ranked() {
      return [...this.parties].sort((one, other) => one.place - other.place);
    },
  },
  methods: {
    minus: (number) => String(number).replace("-", "−"),
    forced({ low, high }) {
      if ("price" in high) return `now at most $${Math.round(high.price)}`;
      return "price" in low ? `now at least $${Math.round(low.price)}` : "must join the club";
    },
  },
};
</script>

<style>
.we .scoreboard {
  height: 100%;
  font-size: 1.3rem;
  line-height: 1.15;
}
.we .scoreboard.many {
  font-size: 1.05rem;
}
.we .scoreboard tr:first-child {
  height: 1.5rem;
}
.we .scoreboard tr + tr {
  border-top: 1px solid var(--line);
}
.we .scoreboard :is(th, td):not(:last-child) {
  padding: 2px 0.4rem 2px 0;
  text-align: left;
}
.we .scoreboard th[scope="row"] {
  color: var(--ink);
  font-weight: 500;
}
.we .scoreboard small {
  color: var(--muted);
  font-size: 0.8rem;
}
.we .scoreboard:not(.many) .bad small {
  display: block;
}
.we .scoreboard td:last-child b + small {
  display: inline-block;
  min-width: 4.5em;
}
.we .scoreboard .good {
  color: #006b4d;
}
.we .scoreboard .bad {
  color: #a33b00;
  font-weight: 500;
}
@media (min-width: 701px) and (max-width: 1200px) {
  .v-application .we .scoreboard .icon {
    display: none;
  }
  .we .scoreboard.many {
    font-size: 0.95rem;
  }
  .we .scoreboard.many :is(th, td):not(:last-child) {
    padding-block: 0;
  }
  .we .scoreboard.many td:last-child {
    white-space: nowrap;
  }
}
@media (max-width: 700px) {
  .we .room .scoreboard {
    font-size: 0.85rem;
  }
}
</style>
