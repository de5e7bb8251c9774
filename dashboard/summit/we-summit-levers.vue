<template>
  <div class="summit-levers">
    <section class="forecast" :class="preview && preview.verdict" aria-label="Preview">
      <div v-if="preview" :class="{ stale }">
        <p class="prospect">
          <we-icon :name="icons[preview.verdict]" />
          <span>{{ preview.year }}: {{ preview.text }}</span>
        </p>
        <dl>
          <div v-for="row in rows" :key="row.label">
            <dt>{{ row.label }}</dt>
            <dd>
              <b>{{ row.figure }}</b> {{ row.unit }}
            </dd>
          </div>
        </dl>
      </div>
      <p v-else class="waiting">Asking your voters…</p>
    </section>
    <p v-if="limits" class="forced">You lost the election. {{ limits.reason }}</p>
    <div v-for="lever in ordered" :key="lever.name" class="summit-lever">
      <div class="bar">
        <label :for="`lever-${lever.name}`">{{ lever.label }}</label>
        <we-help :about="lever.label">{{ lever.switch ? club.text : lever.help }}</we-help>
        <span v-if="!lever.switch" class="push">
          <b>{{ reading(lever, policy[lever.name]) }}</b> {{ lever.unit }}
        </span>
        <button
          v-else
          :id="`lever-${lever.name}`"
          class="push toggle"
          role="switch"
          :aria-checked="policy[lever.name]"
          :disabled="bound(lever, 'low') === bound(lever, 'high')"
          @click="change(lever, !policy[lever.name])"
        ></button>
      </div>
      <input
        v-if="!lever.switch"
        :id="`lever-${lever.name}`"
        type="range"
        :min="lever.low"
        :max="lever.high"
        :step="lever.step"
        :value="policy[lever.name]"
        :aria-valuetext="`${reading(lever, policy[lever.name])} ${lever.unit}`"
        @input="slide(lever, $event.target)"
      />
      <p v-for="note in notes(lever)" :key="note.text" class="quiet" :class="{ warn: note.warn }">
        {{ note.text }}
      </p>
    </div>
    <div class="sending"><slot></slot></div>
  </div>
</template>

<script>
import WeHelp from "../widgets/we-help.vue";
import WeIcon from "../shell/we-icon.vue";

const PAUSE_MS = 250;
const ICONS = { safe: "thumb-up", close: "scale-balance", losing: "thumb-down" };

// A policy as v-model. `settle` gives it at first, and then at most every PAUSE_MS of a drag.
export default {
  components: { WeHelp, WeIcon },
  props: ["modelValue", "levers", "limits", "club", "pledge", "preview", "stale"],
  emits: ["settle", "update:modelValue"],
  data: () => ({ icons: ICONS }),
  computed: {
    policy() {
      return this.modelValue;
    },
    // The club sets a price, so it comes right after that.
    ordered() {
      const [first, ...others] = this.levers;
      return [first, ...others.sort((one, other) => other.switch - one.switch)];
    },
    rows() {
      return this.preview.rows.map(({ label, value }) => {
        const [, figure, unit] = value.match(/^(\S+(?: %)?)(.*)$/);
        return { label, figure, unit };
      });
    },
  },
  watch: {
    policy() {
      if (!this.timer) this.settle();
    },
  },
  mounted() {
    this.settle();
  },
  beforeUnmount() {
    clearTimeout(this.timer);
  },
  methods: {
    bound(lever, side) {
      return Number(this.limits?.[side][lever.name] ?? lever[side]);
    },
    allowed(lever, level) {
      const within = Math.min(this.bound(lever, "high"), Math.max(this.bound(lever, "low"), level));
      return lever.switch ? Boolean(within) : within;
    },
    reading(lever, level) {
      return level.toLocaleString("en", { maximumFractionDigits: lever.step < 1 ? 2 : 0 });
    },
    // What counts towards a promise: a member of the club charges at least the club's price.
    inForce(policy, name) {
      return name === "price"
        ? Math.max(policy.price, policy.club * this.club.price)
        : policy[name];
    },
    notes(lever) {
      const { name } = lever;
      const { club, policy, pledge } = this;
      const notes = [];
      if (lever.switch) {
        const text = `Members charge at least $${club.price} per tonne, and tax goods from outside by ${club.levy} %.`;
        notes.push({ text });
      } else {
        for (const [side, words] of Object.entries({ low: "At least", high: "At most" })) {
          if (this.bound(lever, side) === lever[side]) continue;
          const limit = this.reading(lever, this.bound(lever, side));
          notes.push({ text: `${words} ${limit} in this round.`, warn: true });
        }
      }
      if (name === "price" && policy.club && policy.price < club.price) {
        notes.push({ text: `In the club you charge $${club.price}.` });
      }
      if (pledge && lever.pledged && this.inForce(policy, name) < this.inForce(pledge, name)) {
        const word = lever.switch ? "to join" : this.reading(lever, this.inForce(pledge, name));
        notes.push({ text: `You pledged ${word}. This breaks your word.`, warn: true });
      }
      return notes;
    },
    slide(lever, input) {
      const level = this.allowed(lever, Number(input.value));
      input.value = level;
      this.change(lever, level);
    },
    change(lever, level) {
      this.$emit("update:modelValue", { ...this.policy, [lever.name]: level });
    },
    settle() {
      this.timer = null;
      const beyond = this.levers.find(
        (lever) => this.allowed(lever, this.policy[lever.name]) !== this.policy[lever.name],
      );
      if (beyond) return this.change(beyond, this.allowed(beyond, this.policy[beyond.name]));
      const text = JSON.stringify(this.policy);
      if (text === this.settled) return;
      this.settled = text;
      this.$emit("settle", this.policy);
      this.timer = setTimeout(this.settle, PAUSE_MS);
    },
  },
};
</script>

<style>
.we .summit-levers {
  display: flex;
  flex-direction: column;
  gap: 0.25rem;
  font-size: 0.95rem;
}
.we .summit-levers .forecast {
  position: sticky;
  z-index: 2;
  top: var(--stuck, 0);
  display: grid;
  min-height: 7.75rem;
  margin-bottom: 0.25rem;
  padding: 0.5rem 0.75rem;
  border-radius: 0.625rem;
  background: var(--night);
  color: #fff;
}
.we .summit-levers .forecast > div {
  display: grid;
  align-content: space-between;
}
.we .summit-levers .forecast :is(dt, dd, .waiting) {
  color: #c9d6e2;
  font-size: 0.75rem;
  line-height: 1.2;
}
.we .summit-levers .prospect {
  display: flex;
  align-items: center;
  gap: 0.5rem;
  min-height: 2.4rem;
  font-size: 0.9rem;
  font-weight: 500;
  line-height: 1.2;
}
.we .summit-levers .prospect .icon {
  color: #6fdcb5;
  font-size: 1.5rem;
}
.we .summit-levers .forecast.close .prospect .icon {
  color: #ffd166;
}
.we .summit-levers .forecast.losing .prospect .icon {
  color: #ff9b66;
}
.we .summit-levers .forecast.losing {
  background: #5c2100;
}
.we .summit-levers .forecast dl {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 0.5rem;
}
.we .summit-levers .forecast dd b {
  display: block;
  color: #fff;
  font-size: 1.3rem;
  font-weight: 500;
}
.we .summit-levers .forced {
  padding: 0.5rem 0.75rem;
  border-radius: 0.45rem;
  background: #fdece2;
  color: #8a3200;
}
.we .summit-lever .bar {
  flex-wrap: nowrap;
  gap: 2px;
}
.we .summit-lever label {
  font-weight: 500;
  white-space: nowrap;
}
.we .summit-lever .push {
  color: var(--muted);
  font-size: 0.775rem;
  text-align: right;
}
.we .summit-lever b {
  color: var(--ink);
  font-size: 1.05rem;
}
.we .summit-lever input {
  display: block;
  scroll-margin: 12rem 0 8rem;
}
.we .summit-lever > p:last-child {
  margin-bottom: 0.375rem;
}
.we .summit-lever .warn {
  color: #a33b00;
}
.we .summit-lever .toggle {
  position: relative;
  width: 4rem;
  height: 2.5rem;
  border: 0.25rem solid transparent;
  border-radius: 1.25rem;
  background: #7d8894 padding-box;
}
.we .summit-lever .toggle::after {
  position: absolute;
  inset: 0.2rem auto 0.2rem 0.2rem;
  width: 1.6rem;
  border-radius: 50%;
  background: #fff;
  content: "";
}
.we .summit-lever .toggle[aria-checked="true"] {
  background-color: var(--blue);
}
.we .summit-lever .toggle[aria-checked="true"]::after {
  left: 1.7rem;
}
.we .summit-lever .toggle:disabled {
  opacity: 0.45;
}
.we .summit-levers .sending {
  position: sticky;
  z-index: 2;
  bottom: 0;
  display: grid;
  gap: 0.25rem;
  padding: 0.5rem 0;
  border-top: 1px solid var(--line);
  background: #fff;
}
</style>
