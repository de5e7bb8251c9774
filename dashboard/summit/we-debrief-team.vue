<template>
  <section class="card stack debrief-team">
    <h2>{{ team.name }}</h2>
    <table>
      <tr>
        <th scope="col" class="first">Until</th>
        <th v-if="pledges" scope="col" class="first">Pledged</th>
        <th scope="col" class="first">Did</th>
        <th scope="col">Willing to pay</th>
      </tr>
      <tr v-for="round in team.rounds" :key="round.to">
        <th scope="row">{{ round.to }}</th>
        <td v-if="pledges" class="words">
          {{ round.pledge ? words(round, round.pledge, promised) : "–" }}
          <b v-if="round.kept_word === false" class="bad">broken</b>
          <b v-else-if="round.kept_word" class="good">kept</b>
        </td>
        <td class="words">
          {{ round.planner ? "Planner: " : "" }}{{ words(round, round.decision) }}
        </td>
        <td>
          {{ round.support }}&nbsp;%
          <b v-if="round.election === 'lost'" class="bad">voted out</b>
        </td>
      </tr>
    </table>
    <p><b>Against keeping today's policies,</b> {{ effect(team.against_today) }}</p>
    <p v-if="team.against_part">
      <b>By charging less than cooperation asks,</b> {{ effect(team.against_part) }}
    </p>
    <p v-else><b>It did its part:</b> it cut as much as cooperation asks, or more.</p>
  </section>
</template>

<script>
const LEVERS = ["dividend", "subsidy", "forests", "adaptation", "fund"];
const money = (billions) => `$${Math.abs(billions).toLocaleString("en")}\u00a0billion`;

// One team's pledges beside its deeds, and what its choices did.
export default {
  props: ["team"],
  data: () => ({ promised: ["forests", "fund"] }),
  computed: {
    pledges() {
      return this.team.rounds.some((round) => round.pledge);
    },
  },
  methods: {
    words(round, policy, levers = LEVERS) {
      const inForce = Math.round(Math.max(policy.price, policy.club * round.club_price));
      const price = `$${inForce} per tonne${policy.club ? " in the club" : ""}`;
      const used = levers.filter((name) => policy[name] > 0);
      return [price, ...used.map((name) => `${name} ${policy[name]}\u00a0%`)].join(", ");
    },
    effect({ own, others, warming }) {
      const degrees = Math.abs(warming).toFixed(Math.abs(warming) < 0.0095 ? 3 : 2);
      if (!own && !others && !warming) return "its choices changed nothing.";
      return (
        `it ${own < 0 ? "gave up" : "gained"} ${money(own)} a year, ` +
        `${others < 0 ? "cost" : "brought"} the others ${money(others)} a year, and left the world ` +
        `${degrees}\u00a0°C ${warming > 0 ? "warmer" : "cooler"} in 2100.`
      );
    },
  },
};
</script>

<style>
.we .debrief-team :is(th, td) {
  vertical-align: top;
}
.we .debrief .debrief-team :is(td.words, th + .first) {
  padding-left: 0.6rem;
  text-align: left;
}
.we .debrief-team b {
  font-weight: 500;
}
.we .debrief-team td b {
  display: block;
  white-space: nowrap;
}
.we .debrief-team .bad {
  color: #a33b00;
}
.we .debrief-team .good {
  color: #00684b;
}
</style>
