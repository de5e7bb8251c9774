<template>
  <main class="room">
    <slot v-if="view.greeted" :keys="keys" :adopt="adopt" :remembered="remembered"></slot>
  </main>
</template>

<script>
const VERSION = 1;

function secretsIn(text) {
  const { version, secrets } = JSON.parse(text);
  const valid = (secret) => /^[0-9a-f]{32,128}$/.test(secret);
  if (version !== VERSION || !secrets.length || !secrets.every(valid)) throw new Error("No key.");
  return secrets;
}

function newSecret() {
  const bytes = [...crypto.getRandomValues(new Uint8Array(24))];
  return bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

// Where storage is forbidden, a secret lasts as long as the page.
const unstored = {};

// The frame of a class's game. It keeps the secrets by which this browser is "teacher" or "player".
export default {
  props: ["view", "send", "holder"],
  data: () => ({ secrets: [], remembered: true }),
  computed: {
    keys() {
      return JSON.stringify({ version: VERSION, secrets: this.secrets });
    },
  },
  created() {
    try {
      this.use(secretsIn(localStorage.getItem(`worldearth.${this.holder}`)));
    } catch {
      this.use(unstored[this.holder] || [newSecret()]);
    }
  },
  methods: {
    use(secrets) {
      this.secrets = unstored[this.holder] = [...new Set(secrets)];
      try {
        localStorage.setItem(`worldearth.${this.holder}`, this.keys);
      } catch {
        this.remembered = false;
      }
      this.send("hello", { secrets: this.secrets });
    },
    // Add the keys that another browser saved. It throws if the text holds none.
    adopt(text) {
      this.use([...this.secrets, ...secretsIn(text)]);
    },
  },
};
</script>

<style>
.we .room {
  font-size: 1rem;
}
.we .room ul {
  padding: 0;
  list-style: none;
}
.we .room .problem {
  padding: 0.5rem 0.75rem;
  border-radius: 0.45rem;
  background: #fdece2;
  color: #8a3200;
  overflow-wrap: anywhere;
}
.we .room .nickname {
  padding: 0.1rem 0.55rem;
  border-radius: 1rem;
  background: var(--pale-blue);
  color: var(--ink);
  overflow-wrap: anywhere;
  unicode-bidi: isolate;
}
.we .room .nickname.ready {
  background: #d5f0e5;
}
.we .room .nickname.away {
  background: var(--paper);
  color: var(--muted);
  font-style: italic;
}
.we .room .nicknames {
  display: flex;
  flex-wrap: wrap;
  gap: 0.25rem;
  font-size: 0.875rem;
}
</style>
