<template>
  <we-room v-slot="{ remembered }" class="join" holder="player" :view="view" :send="send">
    <we-seat
      v-if="view.seat"
      :view="view"
      :result="result || {}"
      :levers="detail.levers"
      :send="send"
    />
    <div v-else-if="view.waiting" class="card door" role="status">
      <h2>You are nearly in</h2>
      <p>
        A round is under way, and the teams' decisions are secret. You join a team when your teacher
        lets you in, or with the next news.
      </p>
    </div>
    <form v-else-if="view.room" key="name" class="card door" @submit.prevent="join">
      <h2>Join the climate summit</h2>
      <p v-if="view.removed" class="problem">Your teacher has taken you out of the game.</p>
      <p v-else>Game {{ view.code }}. Your team will govern a part of the world.</p>
      <label for="nickname">Your name</label>
      <input
        id="nickname"
        v-model="name"
        type="text"
        dir="auto"
        autocomplete="off"
        maxlength="200"
      />
      <p class="quiet">A nickname will do. The class sees it, and nothing else is kept.</p>
      <template v-if="view.room.phase === 'lobby'">
        <label for="team">Team</label>
        <select id="team" v-model="team">
          <option :value="null">Any team</option>
          <option v-for="each in view.teams" :key="each.name" :value="each.name">
            {{ each.name }} ({{ each.size }})
          </option>
        </select>
      </template>
      <p v-if="!remembered" class="problem">
        This browser may store nothing, so a reload would lose your seat.
      </p>
      <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
      <button class="button main large">Join</button>
    </form>
    <form v-else key="code" class="card door" @submit.prevent="knock">
      <h2>Join the climate summit</h2>
      <label for="code">Code on the board</label>
      <input
        id="code"
        v-model="code"
        type="text"
        autocapitalize="characters"
        autocomplete="off"
        spellcheck="false"
        maxlength="12"
        required
      />
      <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
      <button class="button main large">Next</button>
    </form>
  </we-room>
</template>

<script>
import WeRoom from "./we-room.vue";
import WeSeat from "./we-seat.vue";

export default {
  components: { WeRoom, WeSeat },
  props: ["view", "result", "detail", "send", "go"],
  data() {
    return { code: this.view.code, name: "", team: null };
  },
  methods: {
    knock() {
      this.go(`/join/${encodeURIComponent(this.code.replace(/[^\p{L}\p{N}]/gu, ""))}`);
    },
    join() {
      this.send("join", { value: this.name, team: this.team });
    },
  },
};
</script>

<style>
.we .join {
  overflow-y: auto;
}
.we .join > * {
  max-width: 36rem;
  margin-inline: auto;
}
.we .join .door {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.5rem;
  max-width: 26rem;
  margin-top: 1.5rem;
  padding: 1.25rem;
}
.we .door h2 {
  font-size: 1.5rem;
}
.we .door label {
  margin-top: 0.5rem;
  font-weight: 500;
}
.we .door :is(input[type="text"], select, .button.large) {
  height: 3rem;
  font-size: 1.15rem;
}
.we .door .button {
  margin-top: 0.5rem;
}
.we .door #code {
  letter-spacing: 0.25em;
  text-transform: uppercase;
}
@media (max-width: 900px) {
  .we .join {
    overflow-y: visible;
  }
}
</style>
