<template>
  <section class="card figure" aria-label="Result" aria-live="polite" tabindex="0">
    <div>
      <h2>{{ headline.label }}</h2>
      <p class="number" :class="{ long: isCrowded }" :style="{ color: headline.color }">
        <span>{{ headline.value }}</span><small>{{ ` ${headline.unit}` }}</small>
      </p>
      <p v-if="headline.subject" class="subject">{{ headline.subject }}</p>
    </div>
    <div class="beside">
      <p v-for="other in headline.others" :key="other.name" class="bar other">
        <i class="stroke" :style="{ color: other.color, borderTopStyle: other.dash }"></i>
        {{ other.name }}<b class="push">{{ other.value }} {{ headline.unit }}</b>
      </p>
      <p v-for="note in headline.notes.filter(Boolean)" :key="note" class="quiet">{{ note }}</p>
      <slot></slot>
    </div>
  </section>
</template>

<script>
export default {
  props: ["headline"],
  computed: {
    isCrowded() {
      const { value, unit, others, notes } = this.headline;
      return (value + unit).length > 7 || others.length + notes.length > 4;
    },
  },
};
</script>

<style>
.we .figure {
  display: flex;
  flex-direction: column;
  justify-content: safe center;
  gap: 0.375rem;
  overflow-y: auto;
}
.we .figure h2 {
  font-size: 1.1rem;
  text-align: center;
}
.we .figure .number {
  color: var(--blue);
  font-size: 4rem;
  font-weight: 700;
  letter-spacing: -0.02em;
  line-height: 1.05;
  text-align: center;
}
.we .figure .number.long {
  font-size: 2.6rem;
}
.we .figure .number small {
  font-size: 1.4rem;
  font-weight: 500;
  letter-spacing: 0;
  white-space: nowrap;
}
.we .figure .subject {
  color: var(--muted);
  text-align: center;
}
.we .figure .other {
  flex-wrap: nowrap;
  font-size: 0.95rem;
}
.we .figure .other b {
  font-weight: 500;
  white-space: nowrap;
}
.we .figure .beside {
  display: grid;
  gap: 0.375rem;
  overflow-wrap: anywhere;
}
.we .figure .other + .quiet {
  margin-top: 0.375rem;
}
@media (min-width: 561px) and (max-width: 900px) {
  .we .figure {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: center;
  }
}
</style>
