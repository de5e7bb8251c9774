<template>
  <div class="games">
    <section class="card stack welcome">
      <h2>The climate summit</h2>
      <p>
        Your class governs the world. Each team runs a part of it from their phones, and has to
        survive its own elections. Put this page on the projector.
      </p>
      <ol>
        <li v-for="step in steps" :key="step.name">
          <we-icon :name="step.icon" />
          <b>{{ step.name }}</b>
          {{ step.text }}
        </li>
      </ol>
      <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
      <p v-if="!browser.remembered" class="problem">
        This browser may store nothing. Save your key, or a reload will lock you out of your games.
      </p>
      <div class="bar">
        <button class="button main large" @click="creating = true">New game</button>
        <button class="button large" @click="go('/join')">Join a game</button>
      </div>
    </section>

    <section class="card stack">
      <h2>Your games</h2>
      <p v-if="!view.games.length" class="quiet">
        None yet. Once somebody has joined, a game is kept until you delete it.
      </p>
      <ul v-else class="stack">
        <li v-for="game in view.games" :key="game.code" class="bar">
          <b>{{ game.code }}</b>
          <span class="caption">{{ about(game) }}</span>
          <button
            v-if="!game.damaged"
            class="button"
            :aria-label="`Open ${game.code}`"
            @click="send('show', { code: game.code })"
          >
            Open
          </button>
          <button class="button" :aria-label="`Delete ${game.code}`" @click="doomed = game.code">
            Delete
          </button>
        </li>
      </ul>
      <div class="bar keys">
        <span class="quiet caption">
          This browser holds the key to your games. Save it to use another browser, and keep it from
          your class.
        </span>
        <button class="button" @click="saveKey">Save key</button>
        <label>
          <input class="unseen" type="file" accept=".json" @change="loadKey($event.target)" />
          <span class="button">Load key</span>
        </label>
      </div>
      <p v-if="keyNews" role="status">{{ keyNews }}</p>
    </section>

    <we-class-setup
      v-if="creating"
      title="New game"
      :view="view"
      @open="send('new', $event)"
      @close="creating = false"
    />
    <we-dialog v-if="doomed" :title="`Delete game ${doomed}?`" @close="doomed = ''">
      <p>Its names, decisions and debrief will be gone for good.</p>
      <button class="button main large" @click="remove">Delete it</button>
    </we-dialog>
  </div>
</template>

<script>
import WeClassSetup from "./we-class-setup.vue";
import WeDialog from "../widgets/we-dialog.vue";
import WeIcon from "../shell/we-icon.vue";

const STEPS = [
  { icon: "qrcode", name: "Join", text: "Students scan a code. They need no account." },
  { icon: "bullhorn", name: "Pledge", text: "Teams promise in public, and bargain." },
  { icon: "lock", name: "Decide", text: "Each team chooses in secret what it really does." },
  { icon: "newspaper", name: "News", text: "The world runs on. Then comes the next round." },
];
const MAX_KEY_BYTES = 10000;

export default {
  components: { WeClassSetup, WeDialog, WeIcon },
  props: ["view", "browser", "send", "go"],
  data: () => ({ steps: STEPS, creating: false, doomed: "", keyNews: "" }),
  methods: {
    about(game) {
      if (game.damaged) return "Damaged, and cannot be opened";
      const style = { dateStyle: "medium", timeStyle: "short" };
      const stages = { lobby: "not begun", debrief: "finished" };
      return [
        new Date(1000 * game.created).toLocaleString("en-GB", style),
        `${game.parties} parties`,
        game.players && `${game.players} ${game.players === 1 ? "player" : "players"}`,
        stages[game.phase] || `round ${game.round} of ${game.rounds}`,
      ]
        .filter(Boolean)
        .join(" · ");
    },
    remove() {
      this.send("delete", { code: this.doomed });
      this.doomed = "";
    },
    saveKey() {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([this.browser.keys], { type: "application/json" }));
      link.download = "worldearth-teacher-key.json";
      link.click();
    },
    async loadKey(input) {
      const [file] = input.files;
      if (!file) return;
      try {
        this.browser.adopt(await file.slice(0, MAX_KEY_BYTES).text());
        this.keyNews = "The key is loaded. Its games on this server are in the list.";
      } catch {
        this.keyNews = `${file.name} is no key that this release of worldearth can read.`;
      }
      input.value = "";
    },
  },
};
</script>

<style>
.we .games {
  display: grid;
  grid-template-columns: minmax(0, 62rem);
  grid-auto-rows: max-content;
  justify-content: center;
  gap: 0.75rem;
  overflow-y: auto;
}
.we .games > .card {
  padding: 1.25rem;
}
.we .games .welcome {
  gap: 1rem;
  font-size: 1.1rem;
}
.we .games .welcome h2 {
  font-size: 1.9rem;
  line-height: 1.15;
}
.v-application .we .games ol {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
  gap: 0.5rem;
  padding: 0;
  font-size: 0.95rem;
}
.we .games ol li {
  display: grid;
  align-content: start;
  padding: 0.75rem;
  border-radius: 0.625rem;
  background: var(--pale-blue);
}
.we .games ol .icon {
  color: var(--blue);
  font-size: 2rem;
}
.we .games .welcome .button {
  padding-inline: 1.5rem;
}
.we .games .caption {
  flex: 1 1 14rem;
}
.we .games li > b {
  min-width: 4rem;
}
.we .games .keys {
  position: relative;
  padding-top: 0.625rem;
  border-top: 1px solid var(--line);
}
.we .games input:focus-visible + .button {
  outline: 3px solid #e69f00;
}
</style>
