<template>
  <ul class="summit-news">
    <li v-for="(item, place) in items" :key="place" :class="[item.kind, { own: item.own }]">
      <we-icon :name="icons[item.kind]" />
      <span>{{ item.text.replace(/ (?=%|°C)/g, "\u00a0") }}</span>
    </li>
  </ul>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

const ICONS = {
  world: "earth",
  lost: "vote",
  won: "vote",
  broke: "heart-broken",
  kept: "handshake",
  club: "account-group",
  heat: "fire",
};
const FOLDED = { kept: "Kept their word", won: "Stay in power" };
const FOR_OTHERS = { lost: "Lost their election" };

// The news about `party` comes first. What went well for the others takes a line for all of them.
export default {
  components: { WeIcon },
  props: ["news", "party"],
  data: () => ({ icons: ICONS }),
  computed: {
    items() {
      const isOwn = (item) => Boolean(this.party) && item.party === this.party;
      const own = this.news.filter(isOwn).map((item) => ({ ...item, own: true }));
      const others = this.news.filter((item) => !isOwn(item));
      const ofKind = (kind) => others.filter((item) => item.kind === kind);
      const folded = (kind, words) => {
        const parties = ofKind(kind).map((item) => item.party);
        return { kind, text: `${words[kind]}: ${parties.join("; ")}.` };
      };
      const lines = (kind) => {
        const items = ofKind(kind);
        if (this.party && items.length && kind in FOR_OTHERS) return [folded(kind, FOR_OTHERS)];
        if (items.length < 2 || !(kind in FOLDED || kind === "club")) return items;
        if (kind === "club") return [{ kind, text: items.map((item) => item.text).join(" ") }];
        return [folded(kind, FOLDED)];
      };
      return [...own, ...[...new Set(others.map((item) => item.kind))].flatMap(lines)];
    },
  },
};
</script>

<style>
.v-application .we .summit-news {
  display: grid;
  align-content: start;
  gap: 0.375rem;
  padding: 0;
  font-size: 0.95rem;
  line-height: 1.3;
  list-style: none;
}
.we .summit-news li {
  display: flex;
  align-items: center;
  gap: 0.625rem;
  padding: 0.35rem 0.625rem;
  border-radius: 0.45rem;
  background: var(--paper);
}
.we .summit-news .icon {
  color: var(--blue);
  font-size: 1.4rem;
}
.we .summit-news :is(.lost, .broke) {
  background: #fdece2;
}
.we .summit-news :is(.lost, .broke, .heat) .icon {
  color: #a33b00;
}
.we .summit-news :is(.kept, .won) .icon {
  color: #007a58;
}
.we .summit-news .own {
  font-weight: 500;
}
.we .summit-news .own:is(.kept, .won) {
  background: #d5f0e5;
}
</style>
