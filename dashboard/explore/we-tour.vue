<template>
  <span>
    <button ref="opener" class="button" :class="{ main: !taken }" @click="show(0)">
      Take the tour
    </button>
    <section v-if="step !== null" class="card stack tour" aria-label="Tour" @keydown.esc="end">
      <p aria-live="polite">{{ stops[step].text }}</p>
      <div class="bar">
        <span class="quiet">{{ step + 1 }} of {{ stops.length }}</span>
        <button v-if="!isLast" class="button push" @click="end">Skip the tour</button>
        <button
          ref="next"
          class="button main"
          :class="{ push: isLast }"
          @click="isLast ? end() : show(step + 1)"
        >
          {{ isLast ? "Done" : "Next" }}
        </button>
      </div>
    </section>
  </span>
</template>

<script>
const TAKEN = "worldearth tour taken";
const STOPS = [
  {
    at: ".results .in-view",
    text: "The black line was measured, and the blue one is the model's future. The dashed one is where today's policies lead. A chart's title is a menu of other charts.",
  },
  {
    at: "[aria-labelledby=control-governance]",
    text: "Here voters and governments decide. Choose “You” to take charge, and raise the carbon price until the line stays under 2 °C. Each ? explains its slider.",
  },
  {
    at: ".desk .compare",
    text: "Pin a run to compare it with the next. “How sure is this?” shades what nobody knows: the model is not a forecast.",
  },
  {
    at: ".top nav",
    text: "Watch shows the same run on a map, person by person. Lessons has questions to try, and in Play you govern a bloc yourself.",
  },
];

// It points at the page without covering it, so that each step can be tried at once.
export default {
  data: () => ({ stops: STOPS, step: null, taken: false }),
  computed: {
    isLast() {
      return this.step === STOPS.length - 1;
    },
  },
  mounted() {
    this.remember(() => (this.taken = Boolean(localStorage.getItem(TAKEN))));
  },
  beforeUnmount() {
    this.pointAt(null);
  },
  methods: {
    show(step) {
      this.step = step;
      this.pointAt(document.querySelector(STOPS[step].at));
      this.$nextTick(() => this.$refs.next.focus({ preventScroll: true }));
    },
    end() {
      Object.assign(this, { step: null, taken: true });
      this.pointAt(null);
      this.$refs.opener.focus();
      this.remember(() => localStorage.setItem(TAKEN, "yes"));
    },
    pointAt(element) {
      if (this.target) delete this.target.dataset.toured;
      this.target = element;
      if (!element) return;
      element.dataset.toured = "";
      element.scrollIntoView({ block: "nearest" });
    },
    remember(use) {
      try {
        use();
      } catch {
        // Without storage, the button only stays blue.
      }
    },
  },
};
</script>

<style>
.we .tour {
  position: fixed;
  z-index: 25;
  right: 0.5rem;
  bottom: 0.5rem;
  width: min(25rem, 100vw - 1rem);
  border: 2px solid #e69f00;
  box-shadow: 0 0.375rem 1.5rem #0005;
}
.we [data-toured] {
  outline: 0.25rem solid #e69f00;
  outline-offset: -1px;
  scroll-margin: 23.1rem 0 17rem;
}
</style>
