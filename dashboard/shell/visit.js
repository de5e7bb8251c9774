// Ties we-screen.vue to the server, and restores a visit that the server has lost.
import { markRaw } from "vue";

import { Connection } from "./connection.js";
import { loadPage } from "./loading.js";
import { Memory, notePlace, returnToPlace } from "./memory.js";
import { site } from "./site.js";

// For so many ms, a restored visit's results are awaited behind the old ones.
const RESTORING_MS = 8000;
// These set something, so it does no harm if a server that has gone carried them out already.
const repeatable = (message) => message.action === "open" || "value" in message;
const changesTheLink = ({ action }) => !/^(open|download|template|upload_.*)$/.test(action);
const NO_SOCKET =
  "The page has come, but its connection to the server, a WebSocket, does not get through. The " +
  "server may have stopped, or a proxy, a VPN or the network's filter may block it. Still trying…";

export const connected = {
  data: () => ({
    // The parts are text, so that one which comes again unchanged is not drawn again.
    view_json: "",
    result_json: "",
    detail_json: "",
    download_json: "",
    // The component that `view` names.
    page: null,
    offline: false,
    // Counts the times that the visit was restored. The page is then mounted anew.
    restored: 0,
    // Whether an action was given up, since nobody can tell whether it was carried out.
    doubt: false,
  }),
  created() {
    this.pages = {};
    this.memory = new Memory();
    this.connection = new Connection(this);
    this.doubt = Boolean(this.memory.take("doubt"));
    window.addEventListener("pagehide", this.keepPlace);
    document.addEventListener("visibilitychange", () => document.hidden && this.keepPlace());
  },
  methods: {
    send(message) {
      if (this.restoring) return this.restoring.actions.push(message);
      this.memory.noteAction(message);
      if (this.view_json) return this.connection.send(message);
      this.restore(message, []);
    },
    keepPlace() {
      for (const each of document.querySelectorAll("[data-flushes]")) {
        each.dispatchEvent(new Event("flush"));
      }
      const sent = this.connection.unanswered.map(({ message }) => message);
      const waiting = [...sent, ...(this.restoring?.actions || [])];
      // The address lags behind the server, and the server behind the hand.
      const isShown = this.view && this.view.turn >= this.navigation;
      const isKept = !this.view || (isShown && this.view.is_all_in_link);
      const actions = waiting.filter((message) => isKept && changesTheLink(message));
      this.memory.store("latest", { link: isShown ? this.view.link : null, actions });
      this.memory.store("place", notePlace());
      this.memory.store("doubt", this.offline && waiting.length > actions.length);
    },
    lost() {
      this.offline = true;
      if (!this.view_json && performance.now() > 2000) site.explain(NO_SOCKET);
    },
    greeted({ version, turn }) {
      if (version !== site.version) return location.reload();
      if (!turn && this.view_json) this.startAfresh();
      this.offline = Boolean(this.restoring && this.view_json);
      this.connection.resume(turn);
    },
    startAfresh() {
      const waiting = this.connection.withdraw().filter(({ message }) => !message.before);
      const safe = waiting.filter(({ message, sent }) => !sent || repeatable(message));
      this.doubt ||= safe.length < waiting.length;
      const actions = [...safe.map(({ message }) => message), ...(this.restoring?.actions || [])];
      this.memory.uploads = [];
      this.arriving = null;
      this.restore({ ...Memory.opening(this.memory.link), turn: ++this.turn }, actions);
    },
    // Until `opening` is answered, what the server shows and what the visitor does are held back.
    restore(opening, actions) {
      const patience = this.view_json ? RESTORING_MS : 0;
      this.restoring = { turn: opening.turn, actions, parts: {}, until: Date.now() + patience };
      this.connection.send({ ...opening, before: this.memory.actions() });
      setTimeout(() => this.restoring && this.received({}), patience + 50);
    },
    // The old page stays until the code of the new one has come.
    received(parts) {
      this.arriving = { ...this.arriving, ...parts };
      const view = this.arriving.view && JSON.parse(this.arriving.view);
      if (view && !this.pages[view.component]) return this.fetchPage(view.component);
      [parts, this.arriving] = [this.arriving, null];
      this.show(parts);
    },
    async fetchPage(component) {
      if (component in this.pages) return;
      this.pages[component] = null;
      try {
        this.pages[component] = markRaw(await loadPage(component));
        this.received({});
      } catch (error) {
        site.explain(site.broken);
        this.refusal = { kind: "error", text: site.broken };
        throw error;
      }
    },
    show(parts) {
      const { restoring } = this;
      if (restoring) parts = Object.assign(restoring.parts, parts);
      const view = parts.view && JSON.parse(parts.view);
      if (restoring) {
        if (!view || view.turn < restoring.turn) return;
        if (view.busy && Date.now() < restoring.until) return;
        this.takeUp(restoring.actions);
      }
      for (const [name, text] of Object.entries(parts)) this[`${name}_json`] = text;
      if (!view) return;
      this.page = this.pages[view.component];
      this.connection.answered(view.turn);
      this.memory.noteView(view);
      if (this.place && !view.busy) {
        const { place } = this;
        this.$nextTick(() => returnToPlace(place));
        this.place = null;
      }
    },
    takeUp(actions) {
      this.place = this.view_json ? notePlace() : this.memory.take("place");
      this.restoring = null;
      this.offline = !this.connection.live;
      this.restored++;
      document.getElementById("loading")?.remove();
      // After the page has sent what it keeps in storage, such as its seat in a game.
      this.$nextTick(() => {
        for (const action of actions) this.send({ ...action, turn: ++this.turn });
      });
    },
  },
};
