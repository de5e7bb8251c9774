<template>
  <div class="sample">
    <button v-if="isAsking" class="button" aria-label="Previous person" @click="step(-1)">
      <we-icon name="chevron-left" />
    </button>
    <svg
      :viewBox="`-0.6 -0.6 ${columns + 0.2} ${Math.ceil(size / columns) + 0.2}`"
      role="img"
      :aria-label="summary"
    >
      <circle
        v-for="(home, seat) in crowd.homes"
        :key="seat"
        :cx="seat % columns"
        :cy="Math.floor(seat / columns)"
        :r="home === country ? 0.42 : 0.27"
        :class="{
          willing: opinions[seat] === '1',
          known: crowd.known?.includes(crowd.first + seat),
          asked: crowd.first + seat === crowd.asked,
        }"
        @click="$emit('ask', crowd.first + seat)"
      />
      <circle
        v-for="seat in followers"
        :key="`follower ${seat}`"
        class="follower"
        :cx="seat % columns"
        :cy="Math.floor(seat / columns)"
        r="0.15"
      />
    </svg>
    <button v-if="isAsking" class="button" aria-label="Next person" @click="step(1)">
      <we-icon name="chevron-right" />
    </button>
    <div class="legend">
      <span><i class="swatch round willing"></i>{{ supporters }}</span>
      <span><i class="swatch round"></i>Not</span>
      <span v-if="followers.length"><i class="swatch round follower"></i>Follows your rule</span>
      <span v-if="isAsking">Grey ring: an acquaintance</span>
      <span v-if="isMixed">Large: from here</span>
    </div>
  </div>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

export default {
  components: { WeIcon },
  // The people who stand for a bloc, a dot each.
  props: ["crowd", "frame", "country", "supporters"],
  emits: ["ask"],
  computed: {
    size() {
      return this.crowd.homes.length;
    },
    columns() {
      return Math.ceil(2 * Math.sqrt(this.size));
    },
    opinions() {
      return this.crowd.friendly[this.frame];
    },
    followers() {
      const marks = this.crowd.following ? this.crowd.following[this.frame] : "";
      return [...marks].flatMap((mark, seat) => (mark === "1" ? seat : []));
    },
    isAsking() {
      return "asked" in this.crowd;
    },
    isMixed() {
      return new Set(this.crowd.homes.map((home) => home === this.country)).size > 1;
    },
    summary() {
      const willing = this.opinions.replaceAll("0", "").length;
      return `${willing} of the ${this.size} people who stand for this bloc are ${this.supporters.toLowerCase()}`;
    },
  },
  methods: {
    step(by) {
      const { first, asked } = this.crowd;
      this.$emit("ask", first + ((asked - first + by + this.size) % this.size));
    },
  },
};
</script>

<style>
.we .sample {
  --opinion: #f5a85a;

  display: grid;
  grid-template-columns: auto minmax(0, 16rem) auto;
  align-items: center;
  justify-content: center;
  gap: 0.15rem 0.4rem;
}
.we .sample > svg {
  grid-column: 2;
}
.we .sample .willing {
  --opinion: #1f6fba;
}
.we .sample .button {
  padding: 0;
  aspect-ratio: 1;
}
.we .sample circle {
  fill: var(--opinion);
  stroke: transparent;
  stroke-width: 0.4;
  cursor: pointer;
}
.we .sample circle.known {
  stroke: #8d98a5;
  stroke-width: 0.2;
}
.we .sample circle.asked {
  stroke: var(--ink);
  stroke-width: 0.2;
}
.we .sample circle.follower {
  fill: var(--ink);
  stroke: #fff;
  stroke-width: 0.07;
  pointer-events: none;
}
.we .sample .swatch {
  background: var(--opinion);
}
.we .sample .legend {
  grid-column: 1 / 4;
}
</style>
