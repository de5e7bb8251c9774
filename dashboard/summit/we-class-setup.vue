<template>
  <we-dialog :title="title" @close="$emit('close')">
    <slot></slot>
    <h3 id="setup-parties">Parties</h3>
    <div class="segments setup" role="group" aria-labelledby="setup-parties">
      <button
        v-for="(hint, count) in hints"
        :key="count"
        class="button"
        :aria-pressed="Number(count) === parties"
        @click="parties = Number(count)"
      >
        <b>{{ count }} parties</b> <small>{{ hint }}</small>
      </button>
    </div>
    <p class="quiet">Each is governed by a team. Planners govern those that nobody joins.</p>
    <h3 id="setup-rounds">Rounds</h3>
    <div class="segments" role="group" aria-labelledby="setup-rounds">
      <button
        v-for="count in view.most_rounds"
        :key="count"
        class="button"
        :aria-pressed="count === rounds"
        @click="rounds = count"
      >
        {{ count }}
      </button>
    </div>
    <p class="quiet">Four or five rounds fit a lesson of 45 minutes.</p>
    <button class="button main large" @click="open">Open the game</button>
  </we-dialog>
</template>

<script>
import WeDialog from "../widgets/we-dialog.vue";

const HINTS = { 3: "a small group", 6: "most classes", 12: "a large class" };

export default {
  components: { WeDialog },
  props: ["title", "view"],
  emits: ["close", "open"],
  data() {
    const { teams, room } = this.view;
    return { hints: HINTS, parties: room ? teams.length : 6, rounds: room ? room.rounds : 4 };
  },
  methods: {
    open() {
      this.$emit("open", { parties: this.parties, rounds: this.rounds });
      this.$emit("close");
    },
  },
};
</script>

<style>
.we .segments.setup .button {
  flex-direction: column;
  gap: 0;
  height: 3.75rem;
}
.we .segments.setup small {
  font-weight: 400;
}
</style>
