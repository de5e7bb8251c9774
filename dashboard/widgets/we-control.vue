<template>
  <div
    class="control"
    :class="{ idle: control.idle, changed: control.changed }"
    data-flushes
    @flush="flush"
  >
    <div class="bar">
      <label v-if="isSlider" :for="id">{{ control.label }}</label>
      <span v-else :id="id">{{ control.label }}</span>
      <we-help v-if="control.help" :about="control.label">{{ control.help }}</we-help>
      <span v-if="isSlider" class="push"
        ><b>{{ reading[0] }}</b> {{ reading[1] }}</span
      >
    </div>
    <template v-if="control.kind === 'choice'">
      <div class="segments" role="group" :aria-labelledby="id">
        <button
          v-for="choice in control.choices"
          :key="choice.value"
          class="button"
          :aria-pressed="choice.value === value"
          @click="change(choice.value)"
        >
          {{ choice.label }}
        </button>
      </div>
    </template>
    <template v-else-if="control.kind === 'switch'">
      <div class="segments" role="group" :aria-labelledby="id">
        <button class="button" :aria-pressed="value" @click="change(true)">Yes</button>
        <button class="button" :aria-pressed="!value" @click="change(false)">No</button>
      </div>
    </template>
    <template v-else>
      <input
        :id="id"
        type="range"
        :min="control.low"
        :max="control.high"
        :step="control.step"
        :value="value"
        :aria-valuetext="reading.join(' ')"
        @input="change(Number($event.target.value))"
      />
    </template>
    <p v-if="control.idle" class="quiet">No effect. {{ control.idle }}</p>
  </div>
</template>

<script>
import WeHelp from "./we-help.vue";

const PAUSE_MS = 60;
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export default {
  components: { WeHelp },
  props: ["control", "turn", "send"],
  data: () => ({ draft: null, awaited: 0, timer: null }),
  computed: {
    id() {
      return `control-${this.control.name}`;
    },
    // The hand leads until the server has caught up with it; then the model's value is shown.
    value() {
      return this.turn < this.awaited ? this.draft : this.control.value;
    },
    isSlider() {
      return !["choice", "switch"].includes(this.control.kind);
    },
    reading() {
      const { at_zero, reading, unit, value } = this.control;
      if (this.value === value && (reading || at_zero)) return [reading || at_zero, ""];
      return [THREE_DIGITS.format(this.value), unit];
    },
  },
  beforeUnmount() {
    clearTimeout(this.timer);
  },
  methods: {
    // The first move goes out at once, and those of a drag at most every PAUSE_MS.
    change(value) {
      this.draft = value;
      this.awaited = Infinity;
      if (!this.timer) this.flush();
    },
    flush() {
      this.timer = null;
      if (this.awaited !== Infinity) return;
      this.awaited = this.send("slide", { name: this.control.name, value: this.draft });
      this.timer = setTimeout(this.flush, PAUSE_MS);
    },
  },
};
</script>

<style>
.we .control {
  min-height: 3.6rem;
}
.we .control .bar {
  flex-wrap: nowrap;
  gap: 2px;
  margin-bottom: 2px;
}
.we .control .push {
  color: var(--muted);
  font-size: 0.775rem;
  white-space: nowrap;
}
.we .control b {
  color: var(--ink);
  font-size: 0.95rem;
  font-weight: 500;
}
.we .control.changed b {
  color: var(--blue);
  font-weight: 700;
}
.we .control.idle input {
  opacity: 0.35;
}
.we .control.idle .segments .button {
  border-style: dashed;
  color: var(--muted);
}
.we .control input {
  display: block;
}
</style>
