<template>
  <section class="night" aria-label="Map">
    <div class="bar">
      <p class="clock">
        <b>{{ result.years[frame] }}</b><span>{{ signed(result.warming[frame], 1) }} °C</span
        ><small v-if="changing" class="outcome">{{ outcome }}</small
        ><small v-else>{{ scenario }}</small>
      </p>
      <div class="maps push" role="group" aria-label="The map shows">
        <button
          v-for="(each, name) in result.maps"
          :key="name"
          class="button"
          :aria-pressed="name === shown"
          @click="$emit('show', name)"
        >
          {{ each.label }}
        </button>
      </div>
      <select
        class="push narrow-only"
        aria-label="The map shows"
        :value="shown"
        @change="$emit('show', $event.target.value)"
      >
        <option v-for="(each, name) in result.maps" :key="name" :value="name">
          {{ each.label }}
        </option>
      </select>
    </div>
    <we-globe
      :atlas="result.atlas"
      :scale="map.scale"
      :values="values"
      :by="map.countries || map.ratios ? 'country' : 'bloc'"
      :country="country"
      :tap="tap"
      :class="{ stale: view.busy }"
    >
      <text
        v-for="{ name, centre, lines } in result.flags"
        :key="name"
        class="flag"
        :transform="`translate(${centre}) scale(${result.atlas.box[3] / 300})`"
      >
        <tspan v-for="(line, row) in [name, ...lines[frame]]" :key="row" x="0" :y="13 * row - 13">
          {{ line }}
        </tspan>
      </text>
    </we-globe>
  </section>
</template>

<script>
import WeGlobe from "../widgets/we-globe.vue";

export default {
  components: { WeGlobe },
  // The map, with the clock and the choice of what it shows.
  props: ["view", "result", "frame", "shown", "country", "changing", "tap"],
  emits: ["show"],
  computed: {
    scenario() {
      const { presets, preset, changed } = this.view;
      return presets.find((each) => each.value === preset).label + (changed ? " (changed)" : "");
    },
    outcome() {
      const { warming, years } = this.result;
      return `Heading for ${this.signed(warming.at(-1), 2)}\u00a0°C in ${years.at(-1)}`;
    },
    map() {
      return this.result.maps[this.shown];
    },
    values() {
      const { ratios, countries, blocs } = this.map;
      if (ratios) return ratios.map((ratio) => ratio * this.result.warming[this.frame]);
      return (countries || blocs)[this.frame];
    },
  },
  methods: {
    signed: (degrees, decimals) => (degrees < 0 ? "" : "+") + degrees.toFixed(decimals),
  },
};
</script>

<style>
.we .night {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 0.2rem;
  padding: 0.5rem 1rem 0.3rem;
  border-radius: 0.625rem;
  background: #0b1a29;
  color: #fff;
}
.we .night .clock {
  font-size: 1.25rem;
  font-variant-numeric: tabular-nums;
  line-height: 1;
  white-space: nowrap;
}
.we .night .clock b {
  margin-right: 0.6rem;
  font-size: 2rem;
}
.we .night .clock span {
  color: #fed06e;
}
.we .night .clock small {
  display: block;
  color: #c9d6e2;
  font-size: 0.8rem;
}
.we .night .clock .outcome {
  color: #fff;
  font-size: 0.95rem;
  font-weight: 500;
}
.we .night .flag {
  fill: #fff;
  stroke: #0b1a29;
  stroke-width: 3.5;
  font-size: 13px;
  font-weight: 500;
  paint-order: stroke;
  pointer-events: none;
  text-anchor: middle;
}
.we .night .maps {
  display: flex;
  gap: 0.25rem;
}
.we .night .maps .button {
  border-color: transparent;
  border-radius: 2rem;
  background: none;
  color: #c9d6e2;
}
.we .night .maps .button:hover {
  border-color: #2a4c6b;
}
.we .night .maps .button[aria-pressed="true"] {
  background: #fff;
  color: var(--night);
}
/* Where there is room, the map takes all of it, and the rest lies in its oceans. */
@media (min-width: 1200px) and (min-aspect-ratio: 3/2) {
  .we .night {
    position: relative;
    display: block;
    padding: 0;
  }
  .we .night .globe {
    position: absolute;
    inset: 0.5rem;
    display: block;
  }
  .we .night > .bar {
    position: absolute;
    z-index: 1;
    inset: 0.75rem auto 0.75rem 1rem;
    flex-flow: column;
    align-items: start;
    justify-content: space-between;
    pointer-events: none;
  }
  .we .night .clock span {
    display: block;
    margin-bottom: 0.2rem;
  }
  .we .night .clock small {
    max-width: 8.5rem;
    line-height: 1.2;
    white-space: normal;
  }
  .we .night .maps {
    flex-direction: column;
    gap: 0.1rem;
    margin: 0;
    pointer-events: auto;
  }
  .we .night .maps .button {
    justify-content: start;
  }
  .we .night .globe figcaption {
    position: absolute;
    inset: auto 0.5rem -0.15rem 40%;
    grid-template-columns: 19rem 1fr;
    gap: 0.2rem 1rem;
    pointer-events: none;
  }
  .we .night figcaption > :first-child {
    grid-column: 1 / 3;
  }
}
@media (max-width: 700px) {
  .we .night {
    padding: 0.35rem 0.4rem 0;
  }
  .we .night .maps {
    display: none;
  }
  .we .night > .bar {
    flex-wrap: nowrap;
  }
  .we .night .clock {
    padding-left: 0.3rem;
    white-space: normal;
  }
}
</style>
