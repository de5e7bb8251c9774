<template>
  <p v-if="interview.pending" class="quiet">Working out the typed rules…</p>
  <div v-else class="stack interview">
    <p class="lead">{{ card.lead }}</p>
    <div v-if="card.pushes" class="pushes">
      <p class="quiet" aria-hidden="true"><span>Against</span><span>For</span></p>
      <div v-for="(push, position) in card.pushes" :key="position">
        <p>{{ push.text }}</p>
        <span role="img" :aria-label="`Counts ${push.size} towards paying`"
          ><i :class="{ against: push.size < 0 }" :style="{ width: length(push.size) }"></i
        ></span>
      </div>
    </div>
    <p v-for="(sentence, position) in card.story" :key="position">{{ sentence }}</p>
    <template v-if="card.options">
      <table class="options">
        <tr>
          <th v-for="column in card.options.columns" :key="column" scope="col">{{ column }}</th>
        </tr>
        <tr v-for="(row, position) in options" :key="position" :class="{ chosen: row.chosen }">
          <td v-for="(cell, column) in row.cells" :key="column">{{ cell }}</td>
        </tr>
      </table>
      <p class="quiet">{{ card.options.caption }}</p>
      <label v-if="card.options.rows.some((row) => !row.sample)" class="bar quiet"
        ><input v-model="everyOption" type="checkbox" />All {{ card.options.rows.length }}</label
      >
    </template>
    <h3 v-if="card.facts_title">{{ card.facts_title }}</h3>
    <table v-if="card.facts" class="facts">
      <tr v-for="fact in card.facts" :key="fact[0]">
        <th scope="row">{{ fact[0] }}</th>
        <td>{{ fact[1] }}</td>
      </tr>
    </table>
    <details v-if="interview.code" key="formula">
      <summary>Show the formula</summary>
      <div class="stack">
        <div v-for="(rule, position) in card.rules" :key="position" class="rule">
          <b v-if="rule.title">{{ rule.title }}</b>
          <p v-if="rule.text">{{ rule.text }}</p>
          <p v-if="rule.typed" class="formula">{{ rule.typed }}</p>
          <p v-if="rule.formula" class="formula">{{ rule.formula }}</p>
          <p v-for="[name, meaning] in rule.terms" :key="name" class="quiet">
            <b>{{ name }}</b> {{ meaning }}
          </p>
        </div>
        <pre tabindex="0">{{ interview.code }}</pre>
      </div>
    </details>
    <template v-if="history.length">
      <h3>The story so far</h3>
      <ol class="history">
        <li v-for="(entry, position) in recent" :key="history.length - position">
          <b>{{ Math.floor(entry.year) }}</b>{{ entry.text }}
        </li>
      </ol>
      <button v-if="recent.length < history.length" class="button" @click="wholeStory = true">
        Show earlier years
      </button>
    </template>
  </div>
</template>

<script>
// A push of this size fills its half of the bar.
const FULL_PUSH = 3;
const RECENT_ENTRIES = 5;

export default {
  props: ["interview", "year"],
  data: () => ({ everyOption: false, wholeStory: false }),
  computed: {
    card() {
      return this.interview.cards.findLast((card) => card.year <= this.year);
    },
    options() {
      return this.card.options.rows.filter((row) => row.sample || this.everyOption);
    },
    recent() {
      return this.wholeStory ? this.history : this.history.slice(0, RECENT_ENTRIES);
    },
    history() {
      return this.interview.history.filter((entry) => entry.year <= this.year).reverse();
    },
  },
  methods: {
    length: (size) => `${50 * Math.min(Math.abs(size) / FULL_PUSH, 1)}%`,
  },
};
</script>

<style>
.we .interview {
  overflow-wrap: anywhere;
}
.we .interview .lead {
  font-size: 1rem;
  font-weight: 500;
  line-height: 1.3;
}
.we .interview h3 {
  margin-top: 0.25rem;
}
.we .facts tr + tr,
.we .pushes > div {
  border-top: 1px solid #edf0f3;
}
.we .facts th {
  white-space: nowrap;
}
.we .pushes > div {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 5.5rem;
  gap: 0.5rem;
  padding-block: 0.2rem;
  line-height: 1.25;
}
.v-application .we .pushes > p {
  display: flex;
  justify-content: space-between;
  width: 5.5rem;
  margin-left: auto;
}
.we .pushes > div > span {
  display: flex;
  align-items: center;
  background: linear-gradient(#b9c2cc 0 0) center / 1px 100% no-repeat;
}
.we .pushes i {
  height: 0.7rem;
  margin-left: 50%;
  background: #1f6fba;
}
.we .pushes i.against {
  background: #dd7a2c;
  transform: translateX(-100%);
}
.we .rule b,
.we .history b {
  font-weight: 500;
}
.v-application .we .formula {
  margin-top: 0.2rem;
  padding: 0.3rem 0.5rem;
  border-radius: 0.4rem;
  background: var(--pale-blue);
  font-variant-numeric: tabular-nums;
}
.we .options td {
  padding-block: 1px;
}
.we .interview summary {
  padding-block: 0.2rem;
  color: var(--blue);
  font-weight: 500;
  cursor: pointer;
}
.we .interview pre {
  padding: 0.5rem;
  overflow-x: auto;
  background: var(--paper);
  font-size: 0.72rem;
}
.we .history {
  display: grid;
  gap: 0.25rem;
  margin: 0;
  padding: 0;
  font-size: 0.825rem;
  line-height: 1.25;
}
.we .history li {
  display: grid;
  grid-template-columns: 2.5rem minmax(0, 1fr);
}
@media (pointer: coarse) {
  .we .interview summary {
    padding-block: 0.65rem;
  }
}
</style>
