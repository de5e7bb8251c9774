<template>
  <section class="card chart">
    <slot
      ><h2>{{ chart.title }}</h2></slot
    >
    <p v-if="chart.lines" class="quiet">
      {{ chart.y_label }}<template v-if="chart.note">. {{ chart.note }}</template>
    </p>
    <div key="plot" class="plot-area">
      <div ref="plot" class="plot" role="img" :aria-label="summary"></div>
    </div>
    <div v-if="legend.length" class="legend" :class="{ dense: legend.length > 8 }">
      <span v-for="(entry, position) in legend" :key="position">
        <i v-if="entry.area" class="swatch" :style="{ background: entry.color, opacity: 0.25 }"></i>
        <i v-else-if="entry.layer" class="swatch" :style="{ background: entry.color }"></i>
        <i v-else-if="entry.dot" class="swatch round" :style="{ background: entry.color }"></i>
        <i
          v-else
          class="stroke"
          :style="{ color: entry.color, borderTopStyle: entry.dash || 'solid' }"
        ></i>
        {{ entry.name }}
      </span>
    </div>
  </section>
</template>

<script>
import { heatOption, lineOption, number, rem } from "./charts.js";
import { load } from "../shell/loading.js";

// The largest file comes after the page's own, so that the controls come first.
const forLines = load("echarts", () => import("./echarts.js"));
const forCells = () => load("echarts-heatmap", () => import("./echarts-heatmap.js"));

export default {
  props: ["chart", "until"],
  computed: {
    legend() {
      const bands = (this.chart.bands || []).slice(0, 1).map((band) => ({ ...band, area: true }));
      const lines = (this.chart.lines || []).map((line) => ({
        ...line,
        dot: line.points.length === 1 && Boolean(this.chart.arrows),
      }));
      return [...(this.chart.legend || lines), ...bands];
    },
    summary() {
      const end = (line) =>
        `${line.name} ends at ${number((line.points[line.points.length - 1] || [])[1])}`;
      const { title, x_label, y_label, lines = [] } = this.chart;
      return [`${title}: ${y_label} against ${x_label}`, ...lines.map(end)].join(". ");
    },
  },
  watch: {
    chart() {
      this.draw();
    },
    until() {
      this.draw();
    },
  },
  mounted() {
    this.draw();
  },
  beforeUnmount() {
    this.observer?.disconnect();
    this.plot?.dispose();
  },
  methods: {
    async draw() {
      const { chart } = this;
      const library = await (chart.cells ? forCells() : forLines);
      if (!this.$refs.plot || chart !== this.chart) return;
      // ECharts lays out only the kinds of chart that it knew when the plot was made.
      if (library !== this.library) this.start(library);
      const option = this.chart.cells ? heatOption(this.chart) : lineOption(this.chart, this.until);
      const style = {
        animation: false,
        textStyle: { fontFamily: "Roboto, system-ui, sans-serif" },
      };
      // New numbers for the same chart are merged in, which is much quicker than starting afresh.
      const { title, x_label, y_label, marks = [] } = this.chart;
      const kind = [
        marks.length,
        title,
        x_label,
        y_label,
        option.series.map((series) => series.type + series.name),
      ].join();
      this.plot.setOption({ ...style, ...option }, { notMerge: kind !== this.drawnKind });
      this.drawnKind = kind;
      this.drawnRem = rem(1);
    },
    start(library) {
      this.plot?.dispose();
      this.library = library;
      this.plot = library.init(this.$refs.plot, null, { renderer: "svg" });
      this.observer ||= new ResizeObserver(() => {
        this.plot.resize();
        if (this.drawnRem !== rem(1)) this.draw();
      });
      this.observer.observe(this.$refs.plot);
    },
  },
};
</script>

<style>
.we .chart {
  display: flex;
  flex-direction: column;
  padding-bottom: 0.5rem;
}
.we .legend.dense {
  gap: 0 0.5rem;
  font-size: 0.725rem;
  line-height: 1.3;
}
.we .plot .dense div {
  margin-top: 1px !important;
}
.we .chart > select {
  align-self: flex-start;
  margin-left: -0.375rem;
  padding: 0 2px;
  border-color: transparent;
  font-size: 1rem;
  font-weight: 500;
}
.we .plot-area {
  position: relative;
  flex: 1;
  min-height: 5.6rem;
}
.we .plot {
  position: absolute !important;
  inset: 0;
}
</style>
