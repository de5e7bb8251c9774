<template>
  <div class="popup" @keydown.esc.stop="close">
    <button ref="opener" class="button" :aria-label="label" :aria-expanded="open" @click="toggle">
      <slot name="button"></slot>
    </button>
    <div v-if="open" ref="card" class="card floating" :style="place">
      <slot :close="close"></slot>
    </div>
  </div>
</template>

<script>
const MARGIN = 8;

// A button, and a card that a tap opens beside it, wholly on the screen.
export default {
  props: ["label"],
  emits: ["open"],
  data: () => ({ open: false, place: {} }),
  watch: { open: "listen" },
  beforeUnmount() {
    this.listen(false);
  },
  methods: {
    listen(open) {
      const change = open ? "addEventListener" : "removeEventListener";
      document[change]("pointerdown", this.closeIfOutside);
      window[change]("scroll", this.position, true);
      window[change]("resize", this.position);
    },
    toggle() {
      this.open = !this.open;
      if (this.open) this.$emit("open");
      this.$nextTick(this.position);
    },
    position() {
      if (!this.$refs.card) return;
      const { clientWidth, clientHeight } = document.documentElement;
      const { offsetWidth: width, offsetHeight: height } = this.$refs.card;
      const button = this.$refs.opener.getBoundingClientRect();
      const fitsBelow = button.bottom + height + MARGIN < clientHeight || button.top < height;
      const top = fitsBelow ? button.bottom + 4 : button.top - height - 4;
      const within = (start, room) => `${Math.max(MARGIN, Math.min(start, room - MARGIN))}px`;
      this.place = {
        left: within(button.left, clientWidth - width),
        top: within(top, clientHeight - height),
      };
    },
    close() {
      this.open = false;
      this.$refs.opener.focus();
    },
    closeIfOutside(event) {
      if (!this.$el.contains(event.target)) this.open = false;
    },
  },
};
</script>

<style>
.we .popup {
  display: inline-flex;
}
.we .card.floating {
  position: fixed;
  z-index: 30;
  width: min(23.75rem, 100vw - 1rem);
  max-height: calc(100vh - 4rem);
  overflow-y: auto;
  box-shadow: 0 0.375rem 1.5rem #0004;
  color: var(--ink);
  font-size: 0.875rem;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
</style>
