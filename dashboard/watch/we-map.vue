<template>
  <section class="card stage map">
    <div class="bar">
      <h2>Land and policies</h2>
      <span class="quiet push">Tap a country</span>
    </div>
    <div class="scene">
      <svg :viewBox="box.join(' ')" role="group" aria-label="Map of the cells">
        <g
          v-for="(centre, cell) in cells.centres"
          :key="cell"
          :transform="`translate(${centre})`"
          class="cell"
          @click="ask('system', cells.owner[cell])"
        >
          <polygon
            points="0,-1 .87,-.5 .87,.5 0,1 -.87,.5 -.87,-.5"
            :fill="green(cells.vegetation[frame][cell])"
          />
          <circle :r="(0.42 * cells.fossils[frame][cell]) / 99" />
        </g>
        <path :d="cells.borders" class="border" />
        <path :d="cells.coast" class="border coast" />
        <g
          v-for="(system, index) in film.systems"
          :key="system.name"
          :transform="`translate(${system.centre}) scale(${flagScale})`"
          class="flag"
          :class="{ asked: isAsked(system, index) }"
          role="button"
          tabindex="0"
          @click="ask('system', index)"
          @keydown.enter.space.prevent="ask('system', index)"
        >
          <title>{{ system.name }}: {{ inForce(system).join(", ") || "no policy" }}</title>
          <rect :x="-width(system) / 2" y="-11" :width="width(system)" height="22" rx="11" />
          <text y="4.5">{{ label(system) }}</text>
          <g
            v-for="(policy, slot) in inForce(system)"
            :key="policy"
            :transform="`translate(${(slot - (inForce(system).length - 1) / 2) * 21}, 22)`"
          >
            <rect
              x="-9.5"
              y="-9.5"
              width="19"
              height="19"
              rx="4"
              :class="[policy, { unused: isUnused(system, policy) }]"
            />
            <text y="4.5" :class="policy">{{ policy[0].toUpperCase() }}</text>
          </g>
        </g>
      </svg>
    </div>
    <div class="legend">
      <span
        >Vegetation 0<i class="ramp"></i>{{ Math.round(cells.most_vegetation / 1000) }}+ kg
        C/m²</span
      >
      <span
        ><i class="swatch round" style="background: #3a3230"></i>Fossils, up to
        {{ Number(cells.most_fossils.toPrecision(2)) }} Gt C</span
      >
    </div>
    <div class="legend">
      <span><i class="badge subsidy">S</i>Subsidy</span>
      <span><i class="badge tax">T</i>Carbon tax</span>
      <span><i class="badge ban">B</i>Fossil ban</span>
      <span><i class="badge unused"></i>Voted in, but set to 0</span>
    </div>
  </section>
</template>

<script>
const [BARREN, LUSH] = [
  [246, 238, 205],
  [0, 120, 82],
];
const SHADES = Array.from({ length: 100 }, (_, shade) => {
  return `rgb(${BARREN.map((from, channel) => Math.round(from + ((LUSH[channel] - from) * shade) / 99))})`;
});

export default {
  props: ["film", "frame", "asked", "ask"],
  computed: {
    cells() {
      return this.film.cells;
    },
    crowded() {
      return this.film.systems.length > 8;
    },
    flagScale() {
      return Math.max(this.box[2] / 400, this.box[3] / 280) * (this.crowded ? 0.7 : 1);
    },
    box() {
      const [xs, ys] = [0, 1].map((axis) => this.cells.centres.map((centre) => centre[axis]));
      const [left, top] = [Math.min(...xs) - 1.2, Math.min(...ys) - 1.2];
      return [left, top, Math.max(...xs) + 1.2 - left, Math.max(...ys) + 1.2 - top];
    },
  },
  methods: {
    green: (shade) => SHADES[shade],
    inForce(system) {
      return Object.keys(system.policies).filter((policy) => system.policies[policy][this.frame]);
    },
    isUnused(system, policy) {
      return (this.film.at_zero[system.region][policy] || [])[this.frame];
    },
    label(system) {
      const name = system.name.length > 14 ? `${system.name.slice(0, 13)}…` : system.name;
      const region = this.film.regions[system.region];
      const fits = !this.crowded && name.length + region.length < 12;
      return this.film.regions.length > 1 && fits ? `${name} · ${region}` : name;
    },
    width(system) {
      return 16 + 7 * this.label(system).length;
    },
    isAsked(system, index) {
      const { kind, index: wanted } = this.asked;
      return (
        (kind === "system" && wanted === index) ||
        (kind === "government" && wanted === system.region)
      );
    },
  },
};
</script>

<style>
.we .subsidy {
  --policy: #56b4e9;
  --on-policy: #17212b;
}
.we .tax {
  --policy: #cc79a7;
  --on-policy: #17212b;
}
.we .ban {
  --policy: #17212b;
  --on-policy: #fff;
}
.we .unused {
  --policy: #fff;
  stroke-dasharray: 3 2;
}
.we .badge.unused {
  height: 1rem;
  border: 1px dashed var(--night);
}
.we .badge {
  width: 1rem;
  border-radius: 0.25rem;
  background: var(--policy);
  color: var(--on-policy);
  font:
    700 0.7rem/1rem Roboto,
    sans-serif;
  text-align: center;
}
.we .ramp {
  width: 2.75rem;
  height: 0.625rem;
  border-radius: 2px;
  background: linear-gradient(90deg, #f6eecd, #007852);
}
.we .map .cell,
.we .map .flag {
  cursor: pointer;
}
.we .map polygon {
  stroke: #fff6;
  stroke-width: 0.04;
}
.we .map circle {
  fill: #3a3230;
}
.we .map .border {
  fill: none;
  stroke: #fff;
  stroke-width: 3px;
  stroke-linecap: round;
  pointer-events: none;
  vector-effect: non-scaling-stroke;
}
.we .map .coast {
  stroke: var(--night);
  stroke-width: 2px;
}
.we .map .flag rect {
  fill: var(--policy, #fff);
  stroke: var(--night);
}
.we .map .flag text {
  fill: var(--on-policy, var(--ink));
  font-size: 13px;
  font-weight: 500;
  text-anchor: middle;
}
.we .map .flag.asked > rect {
  fill: var(--night);
  stroke: #fff;
}
.we .map .flag.asked > text {
  fill: #fff;
}
</style>
