<template>
  <div class="bulletin">
    <section class="card planet" aria-label="The world">
      <p class="figures">
        <b>{{ situation.warming_2100.toFixed(1) }} °C</b>
        <span>
          in 2100, if all carry on like this<br />
          Today's policies: {{ situation.today_2100.toFixed(1) }} °C
        </span>
        <select v-model="column" class="push" aria-label="Map">
          <option v-for="(label, name) in columns" :key="name" :value="name">{{ label }}</option>
        </select>
      </p>
      <we-globe :atlas="map.atlas" :scale="map.scales[column]" :values="values" by="bloc" />
      <p v-for="text in headlines" :key="text" class="story">{{ text }}</p>
    </section>
    <section class="card reports" aria-label="News">
      <div class="segments" role="group" aria-label="Show">
        <button class="button" :aria-pressed="!inFull" @click="inFull = false">Scoreboard</button>
        <button class="button" :aria-pressed="inFull" @click="inFull = true">The full story</button>
      </div>
      <div tabindex="0">
        <we-summit-news v-if="inFull" :news="situation.news" />
        <we-class-scores v-else :parties="situation.parties" />
      </div>
    </section>
  </div>
</template>

<script>
import WeClassScores from "./we-class-scores.vue";
import WeGlobe from "../widgets/we-globe.vue";
import WeSummitNews from "./we-summit-news.vue";

export default {
  components: { WeClassScores, WeGlobe, WeSummitNews },
  props: ["situation", "map"],
  data: () => ({
    inFull: false,
    column: "price",
    columns: { price: "Prices", local_warming: "Heat" },
  }),
  computed: {
    values() {
      const party = (name) => this.situation.parties.find((each) => each.name === name);
      return this.map.party_of_bloc.map((name) => party(name)[this.column]);
    },
    headlines() {
      const first = (kind) => this.situation.news.find((item) => item.kind === kind);
      return ["world", "heat"]
        .map(first)
        .flatMap((item) => (item ? [item.text.replace(/ (?=%|°C)/g, "\u00a0")] : []));
    },
  },
};
</script>

<style>
.we .bulletin .card.planet {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto auto / minmax(0, 1fr);
  gap: 0.5rem;
  background: #0b1a29;
  color: #fff;
}
.we .bulletin .figures {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0.25rem 0.75rem;
  line-height: 1.25;
}
.we .bulletin .figures b {
  font-size: min(3.25rem, 9vw);
  font-weight: 500;
  white-space: nowrap;
}
.we .bulletin .globe figcaption {
  grid-template-columns: minmax(0, 1fr);
  text-align: center;
}
.we .bulletin .story {
  padding-left: 0.625rem;
  border-left: 0.2rem solid #e69f00;
  line-height: 1.25;
}
.we .bulletin .reports {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 0.375rem;
}
.we .bulletin .reports > [tabindex] {
  overflow-y: auto;
}
.v-application .we .bulletin .summit-news {
  font-size: 1.05rem;
}
</style>
