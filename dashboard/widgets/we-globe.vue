<template>
  <figure class="globe">
    <svg :viewBox="atlas.box.join(' ')" role="img" :aria-label="`World map: ${scale.title}`">
      <path :d="atlas.sea" class="sea" @click="tapNear" />
      <path :d="atlas.grid" class="grid" />
      <g v-for="(layer, depth) in layers" :key="depth">
        <path v-if="depth" :d="layer.map((country) => country.path).join('')" class="halo" />
        <path
          v-for="each in layer"
          :key="each.code"
          :d="each.path"
          :data-country="each.code"
          :style="{ fill: color(valueOf(each)) }"
          :class="{ land: true, tappable: tap }"
          @click="tap && tap(each.index)"
        >
          <title>{{ each.name }}</title>
        </path>
      </g>
      <path v-if="atlas.borders" :d="atlas.borders" class="chosen" />
      <template v-if="chosen && chosen.path">
        <path :d="chosen.path" class="chosen" />
        <path :d="`M${chosen.centre}h0`" class="pin" />
        <path :d="`M${chosen.centre}h0`" class="pin head" />
      </template>
      <slot></slot>
    </svg>
    <figcaption>
      <p>
        <b>{{ scale.title }}</b>, {{ scale.unit }}
      </p>
      <div class="classes">
        <span v-for="(each, step) in scale.colors" :key="step" :style="{ '--shade': each }">
          <small v-if="step">{{ scale.bounds[step - 1] }}</small>
        </span>
      </div>
      <p v-if="chosen" class="reading">
        {{ by === "bloc" ? atlas.blocs[chosen.bloc] : chosen.name }}: <b>{{ reading }}</b>
      </p>
    </figcaption>
  </figure>
</template>

<script>
const NO_VALUE = "#5b6b7a";
const REACH_PX = 24;

export default {
  // `values` has a number for each of the atlas's countries, or with by="bloc" for each bloc.
  // `country` or `bloc` is the number of the one to outline; `tap` is given a country's number.
  props: ["atlas", "scale", "values", "by", "country", "bloc", "tap"],
  computed: {
    countries() {
      return this.atlas.countries.map((each, index) => ({ ...each, index }));
    },
    chosen() {
      return this.countries[this.country];
    },
    // The outlined bloc lies on top, so that its own countries hide the inner half of its halo.
    layers() {
      const bloc = this.chosen ? this.chosen.bloc : this.bloc;
      const drawn = this.countries.filter((each) => each.path);
      return [false, true].map((top) => drawn.filter((each) => (each.bloc === bloc) === top));
    },
    reading() {
      const value = this.valueOf(this.chosen);
      if (typeof value !== "number") return "no value";
      const maximumFractionDigits = Math.abs(value) < 20 ? 1 : 0;
      return `${value.toLocaleString("en", { maximumFractionDigits })} ${this.scale.unit.split(" ")[0]}`;
    },
  },
  methods: {
    valueOf(country) {
      return this.values[this.by === "bloc" ? country.bloc : country.index];
    },
    color(value) {
      if (typeof value !== "number") return NO_VALUE;
      return this.scale.colors[this.scale.bounds.filter((bound) => value >= bound).length];
    },
    // A finger is wider than an island.
    tapNear({ target, clientX, clientY }) {
      const toScreen = target.getScreenCTM();
      const distances = this.countries.map(({ centre }) => {
        if (!centre) return Infinity;
        const { x, y } = new DOMPoint(...centre).matrixTransform(toScreen);
        return Math.hypot(x - clientX, y - clientY);
      });
      const nearest = Math.min(...distances);
      if (this.tap && nearest < REACH_PX) this.tap(distances.indexOf(nearest));
    },
  },
};
</script>

<style>
.we .globe {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  gap: 0.4rem;
  min-height: 0;
  margin: 0;
  border-radius: inherit;
  background: #0b1a29;
  color: #c9d6e2;
}
.we .globe svg {
  width: 100%;
  height: 100%;
}
.we .globe path {
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
  pointer-events: none;
  vector-effect: non-scaling-stroke;
}
.we .globe .sea {
  fill: #14304a;
  stroke: #2a4c6b;
  pointer-events: fill;
}
.we .globe .grid {
  stroke: #ffffff12;
}
.we .globe .land {
  stroke: #0b1a2980;
  stroke-width: 0.5px;
  pointer-events: fill;
}
.we .globe .tappable {
  cursor: pointer;
}
.we .globe .halo {
  stroke: #fff;
  stroke-width: 3.5px;
}
.we .globe .chosen {
  stroke: #0b1a29;
  stroke-width: 1.5px;
}
.we .globe .pin {
  stroke: #0b1a29;
  stroke-width: 0.6rem;
}
.we .globe .pin.head {
  stroke: #fff;
  stroke-width: 0.33rem;
}
.we .globe figcaption {
  display: grid;
  grid-template-columns: 1fr minmax(0, 21rem) 1fr;
  align-items: start;
  gap: 0.1rem 1rem;
  font-size: 0.85rem;
  line-height: 1.15;
}
.we .globe figcaption b {
  color: #fff;
  font-weight: 500;
}
.we .globe .reading {
  text-align: right;
}
.we .globe .classes {
  display: flex;
}
.we .globe .classes span {
  flex: 1 1 0;
  min-width: 0;
  height: 1.9rem;
  border-top: 0.75rem solid var(--shade);
}
.we .globe .classes small {
  display: block;
  margin-top: 0.15rem;
  font-size: 0.8rem;
  text-align: center;
  transform: translateX(-50%);
}
@media (max-width: 900px) {
  .we .globe figcaption {
    grid-template-columns: minmax(0, 1fr);
    text-align: center;
  }
  .we .globe .reading {
    display: none;
  }
}
</style>
