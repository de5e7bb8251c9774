<template>
  <section class="card stage timeline">
    <div class="bar">
      <h2>{{ title }}</h2>
      <div class="legend push">
        <span v-for="(name, shape) in shapes" :key="shape"
          ><i :class="['mark', shape]"></i>{{ name }}</span
        >
      </div>
    </div>
    <div class="lanes" tabindex="0" role="img" :aria-label="`${title}, up to ${year}`">
      <div
        v-for="(lane, row) in lanes"
        :key="row"
        :class="{ asked: lane.asked, heading: lane.heading }"
        @click="$emit('ask', lane)"
      >
        <span>{{ lane.label }}</span>
        <div class="lane">
          <i
            v-for="(span, at) in lane.spans.filter((each) => each.from <= year)"
            :key="`span ${at}`"
            :class="['span', span.kind]"
            :style="[span.style, between(span.from, Math.min(span.to, year + 0.5))]"
          ></i>
          <i
            v-for="(mark, at) in lane.marks.filter((each) => each.year <= year)"
            :key="`mark ${at}`"
            :class="['mark', mark.shape]"
            :style="{ left: `${place(mark.year)}%` }"
            :title="mark.text"
            @click="$emit('jump', mark.year)"
          ></i>
        </div>
      </div>
    </div>
    <div class="years quiet" aria-hidden="true">
      <span v-for="tick in ticks" :key="tick" :style="{ left: `${place(tick)}%` }">{{ tick }}</span>
    </div>
  </section>
</template>

<script>
export default {
  // A lane has a label, `spans` ({from, to, style}) and `marks` ({year, shape, text}).
  // Nothing after `year` is drawn.
  props: ["title", "years", "year", "lanes", "shapes"],
  emits: ["ask", "jump"],
  computed: {
    ticks() {
      const step = [1, 2, 5, 10, 25, 50, 100].find((each) => this.years.length / each < 6);
      return this.years.filter((year) => year % step === 0);
    },
  },
  methods: {
    place(year) {
      return Math.max(0, Math.min(100, (100 * (year - this.years[0])) / (this.years.length - 1)));
    },
    between(from, to) {
      return { left: `${this.place(from)}%`, right: `${100 - this.place(to)}%` };
    },
  },
};
</script>

<style>
.we .timeline {
  --labels: 10.4rem;
}
.we .lanes {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(min-content, 1fr);
  min-height: 0;
  padding-right: 0.6rem;
  overflow: hidden auto;
}
.we .lanes > div {
  display: grid;
  grid-template-columns: var(--labels) 1fr;
  min-height: 0.72rem;
  cursor: pointer;
}
.we .lanes span {
  align-self: center;
  padding-right: 0.4rem;
  color: var(--muted);
  font-size: 0.66rem;
  line-height: 1;
  text-align: right;
  overflow-wrap: anywhere;
}
.we .lanes .heading span {
  color: var(--blue);
}
.we .lanes .asked span {
  color: var(--ink);
  font-weight: 700;
}
.we .lane {
  position: relative;
  margin-bottom: 1px;
  background: var(--paper);
}
.we .lane .span {
  position: absolute;
  height: 100%;
}
.we .mark {
  display: inline-block;
  width: 0.5rem;
  height: 0.5rem;
}
.we .lane .mark {
  position: absolute;
  top: 50%;
  margin: -0.25rem;
}
.we .timeline .subsidy {
  background: #56b4e9;
}
.we .timeline .tax {
  background: #cc79a7;
}
.we .timeline .ban {
  background: var(--ink);
}
.we .mark.decision {
  border: 1px solid #fff;
  background: var(--night);
  transform: rotate(45deg);
}
.we .mark.election {
  background: linear-gradient(90deg, #0000 40%, #7c8794 40% 60%, #0000 60%);
}
.we .mark.turn {
  border: 0.1rem solid var(--night);
  border-radius: 50%;
  background: #fff;
}
.we .timeline .years {
  position: relative;
  flex: none;
  height: 0.8rem;
  margin: 0 0.6rem 0 var(--labels);
  line-height: 1;
}
.we .timeline .years span {
  position: absolute;
  transform: translateX(-50%);
}
@media (max-width: 900px) {
  .we .timeline {
    --labels: 7.5rem;
  }
  .we .lanes {
    grid-auto-rows: 2.5rem;
    flex: none;
  }
  .we .lanes span {
    font-size: 0.775rem;
  }
}
</style>
