<template>
  <section class="card stage news">
    <h2>News</h2>
    <ol>
      <li v-for="item in known" :key="`${item.year} ${item.who} ${item.text}`">
        <button @click="$emit('pick', item)">
          <b>{{ Math.floor(item.year) }}</b>
          <we-icon :name="icons[item.kind]" :class="item.kind" />
          <span
            ><b>{{ item.who }}</b> {{ item.text }}</span
          >
        </button>
      </li>
    </ol>
    <p v-if="isStart" class="quiet">
      Press Play to let the years pass. Tap a country to hear from it.
    </p>
  </section>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

const ICONS = {
  start: "earth",
  heat: "thermometer",
  clean: "leaf",
  more: "vote",
  less: "vote",
  rise: "trending-up",
  cut: "trending-down",
  repeal: "trending-down",
  club: "account-group",
  join: "account-group",
  leave: "exit-run",
  walkout: "exit-run",
  change: "tune",
};

export default {
  components: { WeIcon },
  props: ["news", "year", "isStart"],
  emits: ["pick"],
  data: () => ({ icons: ICONS }),
  computed: {
    known() {
      return this.news.filter((item) => item.year <= this.year).reverse();
    },
  },
};
</script>

<style>
.we .news ol {
  min-height: 0;
  max-height: 22rem;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
.we .news li + li {
  border-top: 1px solid #edf0f3;
}
.we .news button {
  display: grid;
  grid-template-columns: auto auto 1fr;
  align-items: center;
  gap: 0.5rem;
  width: 100%;
  min-height: 2.5rem;
  padding: 0.15rem 0;
  font-size: 0.825rem;
  line-height: 1.25;
  text-align: left;
  outline-offset: -3px;
}
.we .news button:hover {
  background: var(--paper);
}
.we .news b {
  font-weight: 500;
  font-variant-numeric: tabular-nums;
}
.we .news .icon {
  color: var(--blue);
  font-size: 1.2rem;
}
.we .news :is(.heat, .less, .cut, .repeal, .leave, .walkout).icon {
  color: #b3501a;
}
</style>
