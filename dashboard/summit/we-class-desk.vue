<template>
  <div class="bar teacher-desk not-printed" @click.capture="once">
    <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
    <button class="button" @click="send('show', { code: '' })">
      <we-icon name="format-list-bulleted" /> Games
    </button>
    <button class="button" :class="{ main: view.waiting.length }" @click="dialog = 'players'">
      <we-icon name="account-multiple" /> Players ({{ players }})
    </button>
    <button v-if="back" class="button" :disabled="resting" @click="step('take_back')">
      <we-icon name="undo" /> {{ back }}
    </button>
    <button
      v-if="room.phase !== 'debrief'"
      class="button"
      :aria-pressed="room.paused"
      @click="send('pause', { value: !room.paused })"
    >
      <we-icon :name="room.paused ? 'play' : 'pause'" />
      {{ room.paused ? "Go on" : "Pause" }}
    </button>
    <we-popup v-if="room.collecting">
      <template #button><we-icon name="timer-sand" /> Timer</template>
      <template #default="{ close }">
        <div class="bar">
          <button
            v-for="(label, seconds) in timers"
            :key="seconds"
            class="button"
            @click="(close(), step('timer', { seconds: Number(seconds) }))"
          >
            {{ label }}
          </button>
          <button
            v-if="view.seconds_left !== null"
            class="button"
            @click="(close(), step('timer', { seconds: null }))"
          >
            No timer
          </button>
          <p class="quiet">When it runs out, the game moves on.</p>
        </div>
      </template>
    </we-popup>
    <button v-if="room.phase === 'news' && !room.over" class="button" @click="step('finish')">
      End early
    </button>
    <span class="push readiness" role="status">{{ readiness }}</span>
    <button class="button large" :class="{ main: !awaited.length }" :disabled="resting" @click="on">
      {{ onward }} <we-icon name="arrow-right" />
    </button>

    <we-class-players v-if="dialog === 'players'" :view="view" :send="send" @close="dialog = ''" />
    <we-class-setup
      v-if="dialog === 'again'"
      title="Play again"
      :view="view"
      @open="step('again', $event)"
      @close="dialog = ''"
    >
      <p>Everyone stays in. This game's debrief is kept under Games.</p>
    </we-class-setup>
  </div>
</template>

<script>
import WeClassPlayers from "./we-class-players.vue";
import WeClassSetup from "./we-class-setup.vue";
import WeIcon from "../shell/we-icon.vue";
import WePopup from "../shell/we-popup.vue";

const TIMERS = { 30: "30 s", 60: "1 min", 120: "2 min", 180: "3 min", 300: "5 min", 600: "10 min" };
// After a change of phase the buttons rest, or the second half of a double click would skip one.
const REST_MS = 600;

// The teacher's buttons.
export default {
  components: { WeClassPlayers, WeClassSetup, WeIcon, WePopup },
  props: ["view", "send"],
  data: () => ({ timers: TIMERS, dialog: "", resting: false }),
  computed: {
    room() {
      return this.view.room;
    },
    players() {
      const { teams, waiting } = this.view;
      const seated = teams.flatMap((team) => team.players).length;
      return waiting.length ? `${seated}, ${waiting.length} waiting` : seated;
    },
    awaited() {
      return this.room.collecting ? this.inState("thinking") : [];
    },
    readiness() {
      const sent = this.view.teams.filter((team) => team.has_sent).length;
      const away = this.inState("away").filter((team) => !team.has_sent).length;
      const expected = sent + this.awaited.length;
      if (!this.room.collecting || !(expected + away)) return "";
      return `${sent} of ${expected} have sent${away ? `, ${away} away` : ""}`;
    },
    onward() {
      const { phase, over, round, years } = this.room;
      return {
        lobby: "Start the game",
        pledging: "Close the pledges",
        deciding: `Run the world to ${years[1]}`,
        news: over ? "Show the debrief" : `Start round ${round + 1}`,
        debrief: "Play again",
      }[phase];
    },
    back() {
      return {
        pledging: this.room.round > 1 ? "Back to the news" : "Back to the start",
        deciding: "Back to the pledges",
        news: "Take the round back",
        debrief: "Back to the news",
      }[this.room.phase];
    },
  },
  watch: {
    "room.step"() {
      this.resting = true;
      clearTimeout(this.rest);
      this.rest = setTimeout(() => (this.resting = false), REST_MS);
    },
  },
  methods: {
    // The second half of a double click would undo Pause, or remove the next player in the list.
    once(click) {
      if (click.detail > 1) click.stopPropagation();
    },
    inState(state) {
      return this.view.teams.filter((team) => team.state === state);
    },
    step(action, values) {
      this.send(action, { step: this.room.step, ...values });
    },
    on() {
      if (this.room.phase === "debrief") this.dialog = "again";
      else this.step("advance");
    },
  },
};
</script>

<style>
.we .teacher-desk {
  font-size: 0.9rem;
}
.we .teacher-desk > .problem {
  width: 100%;
}
.we .teacher-desk .readiness {
  font-size: 1.15rem;
  font-weight: 500;
}
@media (min-width: 701px) and (max-width: 1200px) {
  .v-application .we .teacher-desk > .button > .icon {
    display: none;
  }
  .we .teacher-desk .readiness {
    font-size: 1rem;
  }
}
@media (max-width: 700px) {
  .we .teacher-desk > .large {
    flex: 1 1 100%;
  }
}
</style>
