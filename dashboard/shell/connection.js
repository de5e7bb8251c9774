// The browser's end of line.py: a socket that comes back, and loses no action.
import { site } from "./site.js";

export class Connection {
  // The server speaks every four seconds, so after this many ms without a word the socket is dead.
  static PATIENCE = 9000;
  static GOODBYE = 4000;

  // `listener` has `greeted(greeting)`, `received(parts)` and `lost()`.
  constructor(listener) {
    const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
    const visit = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    this.address = `${location.origin.replace("http", "ws")}${site.root}/socket/${visit}`;
    this.listener = listener;
    this.unanswered = [];
    this.seen = 0;
    this.failures = 0;
    this.patience = Connection.PATIENCE;
    this.open();

    setInterval(() => this.check(), 1000);
    document.addEventListener("visibilitychange", () => document.hidden || this.wake());
    window.addEventListener("online", () => this.wake());
    window.addEventListener("pagehide", (event) => {
      if (!event.persisted && this.live) this.socket.close(Connection.GOODBYE);
    });
  }

  send(message) {
    const last = this.unanswered[this.unanswered.length - 1]?.message;
    const sliding = message.action === "slide" && last?.action === "slide";
    if (sliding && message.name === last.name) this.unanswered.pop(); // the latest value will do
    const entry = { message, text: JSON.stringify(message), sent: false };
    this.unanswered.push(entry);
    if (this.live) this.transmit(entry);
  }

  answered(turn) {
    this.unanswered = this.unanswered.filter((entry) => entry.message.turn > turn);
  }

  // Hands back the actions that wait for an answer, and will not repeat them.
  withdraw() {
    return this.unanswered.splice(0);
  }

  transmit(entry) {
    entry.sent = true;
    this.socket.send(entry.text);
  }

  open() {
    clearTimeout(this.retry);
    this.heard = Date.now();
    this.socket = new WebSocket(`${this.address}?seen=${this.seen}`);
    this.socket.onmessage = (event) => this.receive(event.data);
    this.socket.onclose = () => this.drop();
  }

  receive(frame) {
    this.heard = Date.now();
    if (!frame) {
      this.patience = Connection.PATIENCE;
      return this.socket.send("");
    }
    const [head, ...texts] = frame.split("\n");
    const { greeting, serial, parts } = JSON.parse(head);
    if (greeting) return this.listener.greeted(greeting);
    this.seen = serial;
    this.listener.received(Object.fromEntries(parts.map((name, place) => [name, texts[place]])));
  }

  // The listener's answer to a greeting: go on after the last action that the visit knows.
  resume(turn) {
    if (!turn) this.seen = 0;
    this.failures = 0;
    this.live = true;
    for (const entry of this.unanswered) {
      if (entry.message.turn > turn) this.transmit(entry);
    }
  }

  drop() {
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = null;
    this.live = false;
    this.listener.lost();
    // By chance, so that a whole class does not knock at the same moment.
    const pause = Math.min(3000, 200 * 2 ** this.failures++) * (0.5 + Math.random() / 2);
    this.retry = setTimeout(() => this.open(), pause);
  }

  // By the clock, since timers stand still in a locked phone.
  check() {
    if (!this.socket || Date.now() - this.heard < this.patience) return;
    // A large frame on a slow line is silent too, so it gets longer the next time.
    if (this.live) this.patience = Math.min(2 * this.patience, 80000);
    this.drop();
  }

  wake() {
    this.check();
    if (!this.socket) this.open();
  }
}
