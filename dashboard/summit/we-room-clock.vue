<template>
  <p v-if="reading || view.room.paused" class="room-clock" :class="{ urgent }" role="timer">
    <we-icon :name="view.room.paused ? 'pause' : 'timer-sand'" />
    {{ reading || "Paused" }}
  </p>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

// The server says how long is left, so a phone whose own clock is wrong shows the same.
export default {
  components: { WeIcon },
  props: ["view"],
  data: () => ({ heard: Date.now(), now: Date.now() }),
  computed: {
    left() {
      const { seconds_left, room } = this.view;
      if (seconds_left === null) return null;
      const passed = room.paused ? 0 : (this.now - this.heard) / 1000;
      return Math.max(0, Math.ceil(seconds_left - passed));
    },
    reading() {
      if (this.left === null) return "";
      return `${Math.floor(this.left / 60)}:${String(this.left % 60).padStart(2, "0")}`;
    },
    urgent() {
      return this.left !== null && this.left <= 20 && !this.view.room.paused;
    },
  },
  watch: {
    view() {
      this.heard = this.now = Date.now();
    },
  },
  mounted() {
    this.ticking = setInterval(() => (this.now = Date.now()), 200);
  },
  beforeUnmount() {
    clearInterval(this.ticking);
  },
};
</script>

<style>
.we .room-clock {
  padding: 0 0.45em;
  border-radius: 0.4em;
  background: var(--night);
  color: #fff;
  font-variant-numeric: tabular-nums;
  font-weight: 500;
  white-space: nowrap;
}
.we .room-clock.urgent {
  background: #a33b00;
}
</style>
