<template>
  <div class="debrief">
    <section class="card stack verdict">
      <h2>Your world is {{ own.warming_2100.toFixed(1) }} °C warmer in 2100</h2>
      <p v-if="debrief.played_until < 2100" class="quiet">
        From {{ debrief.played_until }} on, teams keep their last decision, as far as their last
        election allows, and planners go on planning.
      </p>
      <table>
        <tr>
          <th scope="col" class="first">World</th>
          <th scope="col">Warming in 2100</th>
          <th scope="col">Output lost to heat in 2100</th>
          <th scope="col">Wealth, against today's policies</th>
        </tr>
        <tr v-for="(world, row) in debrief.worlds" :key="row" :class="{ chosen: row === 0 }">
          <th scope="row">{{ world.name }}</th>
          <td>{{ world.warming_2100.toFixed(2) }}&nbsp;°C</td>
          <td>{{ world.damage_2100.toFixed(1) }}&nbsp;%</td>
          <td>{{ signed(world.richer, 1) }}&nbsp;%</td>
        </tr>
      </table>
      <div class="bar not-printed">
        <button class="button" @click="print"><we-icon name="printer" />Print</button>
        <slot></slot>
      </div>
    </section>

    <section class="card stack">
      <h2>Scores</h2>
      <table>
        <tr>
          <th scope="col" class="first">Party</th>
          <th v-for="(label, kind) in kinds" :key="kind" scope="col">{{ label }}</th>
          <th scope="col">Of its target</th>
        </tr>
        <tr v-for="each in ranked" :key="each.name" :class="{ chosen: each.name === party }">
          <th scope="row">{{ each.name }}{{ each.team ? "" : " (planner)" }}</th>
          <td v-for="(label, kind) in kinds" :key="kind">
            {{ minus(each.score[kind]) }}
          </td>
          <td class="total">{{ minus(each.of_target) }}&nbsp;%</td>
        </tr>
      </table>
      <p class="quiet">{{ debrief.score_rules }}</p>
    </section>

    <we-chart v-for="chart in charts" :key="chart.title" :chart="chart" />
    <we-debrief-team v-for="each in teams" :key="each.name" :team="each" />
  </div>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";
import WeDebriefTeam from "./we-debrief-team.vue";
import WeIcon from "../shell/we-icon.vue";

const LOOKS = [
  { color: "#0072B2", dash: "solid" },
  { color: "#6B7280", dash: "dashed" },
  { color: "#D55E00", dash: "dotted" },
  { color: "#009E73", dash: "dashed" },
];

// `Summit.debrief()`, for screen and paper. `party` is the reader's own; the slot takes buttons.
export default {
  components: { WeChart, WeDebriefTeam, WeIcon },
  props: ["debrief", "party"],
  data: () => ({
    kinds: {
      prosperity: "Wealth",
      cuts: "Cuts",
      climate: "Climate",
      elections: "Voters",
      total: "Score",
    },
  }),
  computed: {
    own() {
      return this.debrief.worlds[0];
    },
    ranked() {
      return [...this.debrief.parties].sort((a, b) => a.place - b.place);
    },
    teams() {
      const first = (each) => Number(each.name === this.party);
      return this.ranked.filter((each) => each.team).sort((a, b) => first(b) - first(a));
    },
    charts() {
      const { years, worlds } = this.debrief;
      const chart = (key, title, y_label) => ({
        title,
        x_label: "Year",
        y_label,
        x_range: [2020, 2100],
        lines: worlds.map((world, position) => ({
          name: world.name,
          ...LOOKS[position],
          points: years.map((year, row) => [year, world[key][row]]),
        })),
      });
      const warming = chart("warming", "Warming", "°C above 1850-1900");
      return [
        { ...warming, zoomed: true, marks: [{ y: 2, label: "2 °C" }] },
        chart("co2", "Emissions", "billion tonnes of CO₂ a year"),
      ];
    },
  },
  mounted() {
    window.addEventListener("beforeprint", this.scaleCharts);
  },
  beforeUnmount() {
    window.removeEventListener("beforeprint", this.scaleCharts);
  },
  methods: {
    // A chart is not drawn anew for paper. Without a viewBox it would be cut off there.
    scaleCharts() {
      const charts = this.$el.querySelectorAll(".plot svg");
      for (const svg of charts) {
        svg.setAttribute(
          "viewBox",
          `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`,
        );
      }
      const undo = () => charts.forEach((svg) => svg.removeAttribute("viewBox"));
      window.addEventListener("afterprint", undo, { once: true });
    },
    minus: (number) => String(number).replace("-", "−"),
    signed(number, digits) {
      const text = Math.abs(number).toFixed(digits);
      return (Number(text) ? (number > 0 ? "+" : "−") : "±") + text;
    },
    print: () => window.print(),
  },
};
</script>

<style>
.we .debrief {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.75rem;
}
.we .debrief > .card {
  break-inside: avoid;
}
.we .debrief > .chart {
  height: 19rem;
}
.we .debrief .verdict h2 {
  font-size: 1.5rem;
  line-height: 1.2;
}
.we .debrief th.first {
  padding-left: 0;
  text-align: left;
}
.we .debrief th[scope="row"] {
  color: var(--ink);
}
.we .debrief tr + tr {
  border-top: 1px solid var(--line);
}
.we .debrief td.total {
  font-weight: 700;
}
@media screen and (max-width: 900px) {
  .we .debrief {
    grid-template-columns: minmax(0, 1fr);
  }
}
@media print {
  .we .debrief {
    display: block;
    font-size: 10pt;
  }
  .we .debrief > .card {
    margin-bottom: 3mm;
  }
  .we .debrief > .chart {
    height: 75mm;
  }
  .we .debrief .plot > div,
  .we .debrief .plot svg {
    width: 100% !important;
    height: 100% !important;
  }
}
</style>
