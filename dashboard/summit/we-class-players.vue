<template>
  <we-dialog class="roster" title="Players" @close="$emit('close')">
    <label class="bar tick">
      <input
        type="checkbox"
        :checked="view.room.door_open"
        @change="send('door', { value: $event.target.checked })"
      />
      New players may join
    </label>
    <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
    <section v-if="view.waiting.length" class="stack">
      <p>
        <b>Waiting.</b> They join with the next news. Let in sooner, they see their team's decision.
      </p>
      <div v-for="player in view.waiting" :key="player.number" class="bar">
        <span class="nickname"
          ><bdi>{{ player.name }}</bdi></span
        >
        <button
          class="button main push"
          :aria-label="`Let in ${player.name}`"
          @click="send('let_in', { player: player.number })"
        >
          Let in
        </button>
        <button
          class="button"
          :aria-label="`Remove ${player.name}`"
          @click="send('remove', { player: player.number })"
        >
          Remove
        </button>
      </div>
    </section>
    <section v-for="team in view.teams" :key="team.name" class="stack">
      <div class="bar">
        <b>{{ team.name }}</b>
        <button
          v-if="team.state !== 'planner' || team.handed"
          class="button push"
          @click="send('planner', { team: team.name, value: !team.handed })"
        >
          {{ team.handed ? "Give back to the team" : "Hand to a planner" }}
        </button>
        <span v-else class="quiet push">A planner governs</span>
      </div>
      <div v-for="player in team.players" :key="player.number" class="bar">
        <span class="nickname" :class="player.state">
          <bdi>{{ player.name }}</bdi>{{ player.state === "away" ? " · away" : "" }}
        </span>
        <select
          class="push"
          :aria-label="`Team of ${player.name}`"
          :value="team.name"
          @change="send('move', { player: player.number, value: $event.target.value })"
        >
          <option v-for="each in view.teams" :key="each.name">{{ each.name }}</option>
        </select>
        <button
          class="button"
          :aria-label="`Remove ${player.name}`"
          @click="send('remove', { player: player.number })"
        >
          Remove
        </button>
      </div>
    </section>
  </we-dialog>
</template>

<script>
import WeDialog from "../widgets/we-dialog.vue";

export default {
  components: { WeDialog },
  props: ["view", "send"],
  emits: ["close"],
};
</script>

<style>
.we .roster section {
  padding-top: 0.5rem;
  border-top: 1px solid var(--line);
}
.we .roster .tick {
  min-height: 2.5rem;
}
.we .roster select {
  width: 11rem;
}
</style>
