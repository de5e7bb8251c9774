<template>
  <div class="we" :data-ready="ready">
    <we-header v-if="view" :view="view" :root="root" :send="act" :go="go" />
    <we-own-earth v-if="view?.own_earth" :own="view.own_earth" :send="act" />
    <div v-if="view" class="notices">
      <p v-if="view.compiling && view.busy" role="status">
        Compiling the equations. This is done once, and takes up to a minute.
      </p>
      <p
        v-if="message"
        :class="message.kind + '-notice'"
        :role="message.kind === 'error' ? 'alert' : 'status'"
      >
        <span>{{ message.text }}</span>
        <button v-if="message.may_retry" class="again" @click="act('try_again')">Try again</button>
        <button aria-label="Close this message" @click="dismiss">
          <we-icon name="close" />
        </button>
      </p>
    </div>
    <div v-if="view" class="line-state" aria-live="polite">
      <p v-if="offline" key="offline" class="offline">Reconnecting…</p>
      <p v-else-if="view.turn < turn" :key="view.turn">Waiting for the server…</p>
    </div>
    <component
      :is="page"
      v-if="view"
      :key="`${view.path} ${restored}`"
      :view="view"
      :result="result"
      :detail="detail"
      :send="act"
      :go="go"
    />
  </div>
</template>

<script>
import { site } from "./site.js";
import { connected } from "./visit.js";
import WeHeader from "./we-header.vue";
import WeIcon from "./we-icon.vue";
import WeOwnEarth from "./we-own-earth.vue";

const MAX_UPLOAD_BYTES = 1e6;
// What a proxy puts before our paths, such as "/class". The server's addresses leave it out.
const ROOT = new URL(`${site.root}/`, location.origin).pathname.slice(0, -1);
const DOUBT = "The connection broke, and your last action may not have arrived. Please check.";
// A new address waits this long: the browser's work on it would delay a quick run, and Safari
// allows only three a second.
const ADDRESS_MS = 350;
// Vue does not look inside a computed value or a prop, so no number of a run is observed.
const parse = (text) => (text ? JSON.parse(text) : null);

// `connected` adds `send`, the parts as text, their `page`, and the state of the connection.
export default {
  components: { WeHeader, WeIcon, WeOwnEarth },
  mixins: [connected],
  data: () => ({
    root: ROOT,
    turn: 0,
    navigation: 0,
    refusal: null,
    outdated: site.outdated,
  }),
  computed: {
    view() {
      return parse(this.view_json);
    },
    result() {
      return parse(this.result_json);
    },
    detail() {
      return parse(this.detail_json);
    },
    message() {
      if (this.doubt) return { kind: "error", text: DOUBT };
      const outdated = this.outdated && { kind: "error", text: this.outdated };
      return this.refusal || this.view.message || outdated;
    },
    ready() {
      const { view } = this;
      return Boolean(view) && view.turn >= this.turn && !view.busy && !this.offline;
    },
  },
  watch: {
    view_json() {
      if (!this.addressTimer) this.addressTimer = setTimeout(this.showAddress, ADDRESS_MS);
    },
    download_json(text) {
      const file = parse(text);
      if (!file) return;
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([file.text], { type: "application/octet-stream" }));
      link.download = file.name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    },
  },
  mounted() {
    window.addEventListener("popstate", this.followAddress);
    const { link, actions } = this.memory.latest;
    if (link) history.replaceState(history.state, "", ROOT + link);
    this.followAddress();
    for (const action of actions) this.send({ ...action, turn: ++this.turn });
  },
  beforeUnmount() {
    clearTimeout(this.addressTimer);
    window.removeEventListener("popstate", this.followAddress);
  },
  methods: {
    // Returns the action's number, which `view.turn` reaches once the server has dealt with it.
    act(action, { file, ...values } = {}) {
      this.refusal = null;
      if (file) return this.upload(action, file, values);
      this.send({ action, turn: ++this.turn, ...values });
      return this.turn;
    },
    upload(action, file, values) {
      const refuse = (problem) =>
        (this.refusal = { kind: "error", text: `${file.name}: ${problem}` });
      if (file.size > MAX_UPLOAD_BYTES) return refuse("the file is larger than the limit of 1 MB.");
      const reader = new FileReader();
      reader.onerror = () => refuse("the file cannot be read.");
      reader.onload = () => {
        const content = reader.result.split("base64,")[1] || "";
        this.act(action, { name: file.name, content, ...values });
      };
      reader.readAsDataURL(file);
    },
    showAddress() {
      clearTimeout(this.addressTimer);
      this.addressTimer = null;
      // An answer from before the visitor turned the page must not overwrite the new address.
      if (this.view.turn < this.navigation) return;
      if (location.pathname + location.search !== ROOT + this.view.link) {
        history.replaceState(history.state, "", ROOT + this.view.link);
      }
      document.title = `${this.view.pages.find((page) => page.path === this.view.path).label} · worldearth`;
    },
    dismiss() {
      this.doubt = false;
      this.outdated = "";
      this.act("dismiss");
    },
    go(address) {
      this.showAddress();
      history.pushState(null, "", ROOT + address);
      window.scrollTo(0, 0);
      this.followAddress();
    },
    followAddress() {
      const path = location.pathname.slice(ROOT.length);
      this.navigation = this.act("open", { path, query: location.search });
    },
  },
};
</script>

<style>
.we .notices {
  position: fixed;
  z-index: 20;
  top: 3.4rem;
  left: 50%;
  display: grid;
  gap: 0.375rem;
  width: max-content;
  max-width: min(47.5rem, 92vw);
  transform: translateX(-50%);
}
.we .notices p {
  display: flex;
  align-items: center;
  gap: 0.75rem;
  padding: 0.5rem 0.875rem;
  border-radius: 0.5rem;
  background: var(--night);
  box-shadow: 0 0.25rem 1rem #0004;
  color: #fff;
  overflow-wrap: anywhere;
}
.we .notices p.error-notice {
  background: #a33b00;
}
.we .notices button {
  padding: 0 0.25rem;
  color: inherit;
  font-size: 1.1rem;
}
.we .notices button.again {
  flex: none;
  padding: 0.25rem 0.625rem;
  border: 1px solid;
  border-radius: 0.375rem;
  font-size: 1rem;
}
/* Late, so that a short drop passes unseen, and never in the way of a tap. */
.we .line-state p {
  position: fixed;
  z-index: 30;
  bottom: 0.75rem;
  left: 50%;
  padding: 0.375rem 1rem;
  border-radius: 1rem;
  background: var(--night);
  box-shadow: 0 0 0 1px #fff;
  color: #fff;
  white-space: nowrap;
  transform: translateX(-50%);
  pointer-events: none;
  visibility: hidden;
  animation: we-line-state 0s 3s forwards;
}
.we .line-state p.offline {
  animation-delay: 0.7s;
}
@keyframes we-line-state {
  to {
    visibility: visible;
  }
}
</style>
