<template>
  <section class="card bar player" aria-label="Time">
    <button class="button main" @click="playing ? pause() : play()">
      <we-icon :name="playing ? 'pause' : 'play'" /><span>{{ playing ? "Pause" : "Play" }}</span>
    </button>
    <button class="button wide-only" aria-label="Back to the start" @click="jump(first)">
      <we-icon name="skip-backward" />
    </button>
    <button class="button" aria-label="Next year" :disabled="year === last" @click="jump(year + 1)">
      <we-icon name="skip-next" />
    </button>
    <input
      type="range"
      aria-label="Year"
      :min="first"
      :max="last"
      :value="year"
      @input="jump(Number($event.target.value))"
    />
    <select v-model="speed" aria-label="Speed" @change="changeSpeed">
      <option v-for="(each, step) in view.speeds" :key="each" :value="each">
        {{ ["Slow", "Normal", "Fast"][step] }}
      </option>
    </select>
    <slot></slot>
  </section>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

// How often at most the server, and so the link, is told the year.
const REPORT_MS = 1000;

export default {
  components: { WeIcon },
  props: ["years", "year", "view", "send"],
  emits: ["turn"],
  data() {
    return { playing: false, speed: this.view.speed };
  },
  computed: {
    first() {
      return this.years[0];
    },
    last() {
      return this.years[this.years.length - 1];
    },
  },
  watch: {
    // Once the server has heard of every move, it leads: a link may have been followed.
    view({ turn, year, speed }) {
      if (this.playing || this.unreported || turn < this.awaited) return;
      this.speed = speed;
      this.$emit("turn", year);
    },
  },
  beforeUnmount() {
    clearTimeout(this.timer);
    clearTimeout(this.reporter);
  },
  methods: {
    // The wall clock sets the year, so a slow device skips frames and still keeps time.
    play() {
      const from = this.year === this.last ? this.first - 1 : this.year;
      const started = performance.now();
      const tick = () => {
        const passed = 1 + Math.floor(((performance.now() - started) * this.speed) / 1000);
        this.show(from + passed);
        if (from + passed >= this.last) return this.pause();
        this.timer = setTimeout(tick, started + (passed * 1000) / this.speed - performance.now());
      };
      clearTimeout(this.timer);
      this.playing = true;
      tick();
    },
    pause() {
      clearTimeout(this.timer);
      if (this.playing) this.report();
      this.playing = false;
    },
    // What happens within a year is known from the next on.
    jump(year) {
      this.pause();
      this.show(Math.ceil(year));
    },
    show(year) {
      this.unreported = Math.max(this.first, Math.min(year, this.last));
      this.$emit("turn", this.unreported);
      if (!this.reporter) this.report();
    },
    report() {
      clearTimeout(this.reporter);
      this.reporter = null;
      if (!this.unreported) return;
      this.awaited = this.send("year", { value: this.unreported });
      this.unreported = null;
      this.reporter = setTimeout(this.report, this.playing ? REPORT_MS : REPORT_MS / 5);
    },
    changeSpeed() {
      this.awaited = this.send("speed", { value: this.speed });
      if (this.playing) this.play();
    },
  },
};
</script>

<style>
.we .card.player {
  flex-wrap: nowrap;
  padding: 0.45rem 0.6rem;
}
.we .player > * {
  flex: none;
}
.we .player .main {
  width: 5.75rem;
}
.we .player input {
  flex: 1;
  min-width: 0;
}
@media (max-width: 700px) {
  .we .card.player {
    gap: 0.3rem;
    padding: 0.25rem;
  }
  .we .player .button {
    gap: 0;
    width: 2.5rem;
    padding: 0;
  }
  .we .player .button span {
    font-size: 0;
  }
  .we .player select {
    padding: 0 0.1rem;
  }
}
</style>
