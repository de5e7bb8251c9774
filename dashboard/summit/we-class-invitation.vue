<template>
  <section class="invitation" aria-label="How to join">
    <template v-if="view.url">
      <img :src="view.qr_code" :alt="`QR code for ${address}`" />
      <p class="address">
        {{ view.url }}<span class="room-path">/join/{{ view.code }}</span>
      </p>
    </template>
    <form v-else-if="view.forwarded" class="stack problem" @submit.prevent="choose(completed)">
      <b>worldearth runs in a container, and cannot see this computer's address.</b>
      <label for="own-address">Type the one in its Wi-Fi settings, such as 192.168.1.23</label>
      <input id="own-address" v-model.trim="typed" type="text" required />
      <button class="button main">Show the QR code</button>
    </form>
    <div v-else class="stack problem">
      <b>Phones cannot reach this computer yet.</b>
      <p>Connect it to the class's Wi-Fi. Stop worldearth with Ctrl+C, and start it like this:</p>
      <code>worldearth serve --host 0.0.0.0</code>
      <p>This game will still be here.</p>
      <a :href="`${root}/join/${view.code}`" target="_blank">Try it as a player in another tab</a>
    </div>
    <p class="code">
      Code <b>{{ view.code }}</b>
    </p>
    <label v-if="choices.length > 1" class="bar quiet">
      Phones cannot connect? Try
      <select :value="view.url" @change="choose($event.target.value)">
        <option v-for="url in choices" :key="url">{{ url }}</option>
      </select>
    </label>
    <button v-if="view.forwarded && view.url" class="button" @click="choose('')">
      Phones cannot connect? Change the address
    </button>
    <p v-if="!view.room.door_open" class="problem">Closed to new players. Open it under Players.</p>
  </section>
</template>

<script>
import { site } from "../shell/site.js";

const CHOICE = "worldearth.address";
const LOOK_MS = 5000;
const THIS_MACHINE = /^(localhost|127\..*|0\.0\.0\.0|\[::1?\]|.*\.localhost)$/;

export default {
  props: ["view", "send"],
  data: () => ({ root: site.root, typed: "" }),
  computed: {
    address() {
      return `${this.view.url}/join/${this.view.code}`;
    },
    completed() {
      if (/^https?:\/\//.test(this.typed)) return this.typed.replace(/\/$/, "");
      const port = location.port && !/:\d+$/.test(this.typed) ? `:${location.port}` : "";
      return `http://${this.typed}${port}${this.root}`;
    },
    // An address that works for this browser, and is not its own machine, is the best guess.
    choices() {
      const own = THIS_MACHINE.test(location.hostname) ? [] : [location.origin + this.root];
      return [...new Set([...own, ...this.view.urls])];
    },
  },
  watch: {
    "view.forwarded"() {
      this.recall();
    },
    choices(choices, before) {
      if (choices.join() !== before.join()) this.recall();
    },
  },
  mounted() {
    this.look();
    this.recall();
    this.looking = setInterval(this.look, LOOK_MS);
  },
  beforeUnmount() {
    clearInterval(this.looking);
  },
  methods: {
    look() {
      this.send("find_addresses", { at_localhost: THIS_MACHINE.test(location.hostname) });
    },
    recall() {
      let chosen;
      try {
        chosen = localStorage.getItem(CHOICE);
      } catch {
        chosen = this.view.url;
      }
      const value = this.view.forwarded || this.choices.includes(chosen) ? chosen : this.choices[0];
      if (value && value !== this.view.url) this.send("address", { value });
    },
    choose(value) {
      this.send("address", { value });
      try {
        localStorage.setItem(CHOICE, value);
      } catch {
        return;
      }
    },
  },
};
</script>

<style>
.we .invitation {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 0.25rem;
}
.we .invitation img {
  flex: 1 1 20rem;
  width: 100%;
  min-height: 0;
  object-fit: contain;
}
.we dialog .invitation img {
  flex: none;
  height: min(22rem, 50vh);
}
.we .invitation .address {
  font-size: min(1.6rem, 4.6vw);
  font-weight: 500;
  text-align: center;
  overflow-wrap: anywhere;
}
.we .invitation .code {
  display: flex;
  align-items: center;
  gap: 0.75rem;
  color: var(--muted);
  font-size: 1.25rem;
}
.we .invitation .code b {
  color: var(--ink);
  font-size: 2.75rem;
  letter-spacing: 0.12em;
  line-height: 1.1;
}
.we .room .invitation .problem.stack {
  margin-bottom: 1rem;
  padding: 1rem;
  font-size: 1.1rem;
}
.we .invitation code {
  padding: 0.5rem;
  border-radius: 0.45rem;
  background: var(--night);
  color: #fff;
}
.v-application .we .invitation a {
  padding-block: 0.5rem;
  color: #005a8d;
}
/* A long address breaks before its path, and never within the code. */
.we .invitation .room-path {
  display: inline-block;
}
</style>
