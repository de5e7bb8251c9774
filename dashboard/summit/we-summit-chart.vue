<template>
  <div class="summit-chart"><we-chart :chart="drawn" /></div>
</template>

<script>
import WeChart from "../widgets/we-chart.vue";

// Warming in a game of the summit: what has happened until `year`, and where it then leads.
export default {
  components: { WeChart },
  props: ["chart", "year", "outlook", "pending"],
  computed: {
    drawn() {
      const { years, warming, today } = this.chart;
      const now = this.year || years[0];
      const points = (values, keep = () => true) =>
        years.map((year, row) => [year, values[row]]).filter(([year]) => keep(year));
      const lines = [
        {
          name: "So far",
          color: "#0072B2",
          dash: "solid",
          points: points(warming, (y) => y <= now),
        },
        {
          name: this.outlook || "If all carry on",
          color: "#0072B2",
          dash: "dotted",
          points: points(warming, (y) => y >= now && !this.pending),
        },
        { name: "Today's policies", color: "#6B7280", dash: "dashed", points: points(today) },
      ];
      return {
        title: this.pending
          ? "Working out where that leads…"
          : `Heading for ${warming[warming.length - 1].toFixed(1)} °C in 2100`,
        x_label: "Year",
        y_label: "°C above 1850-1900",
        x_range: [2020, 2100],
        zoomed: true,
        marks: [{ y: 2, label: "2 °C" }],
        lines: lines.filter((line) => line.points.length > 3),
      };
    },
  },
};
</script>

<style>
.we .summit-chart {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  min-height: 15rem;
}
</style>
