<template>
  <div class="card stack seat-choice">
    <p v-if="pledging">
      <b>What do you promise?</b> Everyone sees it, and nobody can make you keep it.
    </p>
    <p v-else><b>What do you really do?</b> Only your team sees it, until the news.</p>
    <we-summit-levers
      v-model="policy"
      :levers="pledging ? levers.filter((lever) => lever.pledged) : levers"
      :limits="party.limits"
      :club="club"
      :pledge="pledging ? null : team.pledge"
      :preview="view.preview"
      :stale="view.previewing"
      @settle="settle"
    >
      <p v-if="view.problem" class="problem" role="alert">{{ view.problem }}</p>
      <p class="receipt" :class="{ done: isSent }" role="status">
        <we-icon v-if="isSent" name="check-circle" />
        <bdi v-if="sent && view.turn >= awaited">{{ sent.by }}</bdi>
        {{ receipt }}
      </p>
      <div v-if="!isSent" class="bar">
        <button v-if="sent" class="button large" @click="policy = sent.policy">
          Show that one
        </button>
        <button class="button main large" :disabled="view.turn < awaited" @click="submit">
          {{ sent ? "Send mine instead" : `Send ${paper}` }}
        </button>
      </div>
    </we-summit-levers>
  </div>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";
import WeSummitLevers from "./we-summit-levers.vue";

const DRAFT = "worldearth.draft";
const same = (one, other) => Object.keys(one).every((name) => one[name] === other[name]);

// A team's pledge or decision in one phase. The sliders' positions outlast a reload.
export default {
  components: { WeIcon, WeSummitLevers },
  props: ["view", "party", "club", "levers", "send"],
  data() {
    const { seat, room } = this.view;
    const place = `${room.code} ${room.step} ${seat.team.name}`;
    const start = seat.sent?.policy || seat.team.pledge || this.party.policy;
    try {
      const draft = JSON.parse(sessionStorage.getItem(DRAFT));
      return { place, start, policy: draft?.place === place ? draft.policy : start, awaited: 0 };
    } catch {
      return { place, start, policy: start, awaited: 0 };
    }
  },
  computed: {
    team() {
      return this.view.seat.team;
    },
    sent() {
      return this.view.seat.sent;
    },
    pledging() {
      return this.view.room.phase === "pledging";
    },
    paper() {
      return this.pledging ? "pledge" : "decision";
    },
    isSent() {
      return Boolean(this.sent) && same(this.sent.policy, this.policy);
    },
    // Not where voters demand more, nor where there is hardly a price to pay back.
    needsDividend() {
      const { preview } = this.view;
      const isPriced = this.policy.club || this.policy.price > this.party.demanded_price;
      return isPriced && this.policy.dividend < 100 && preview?.support < preview?.lose_below;
    },
    receipt() {
      const { sent, paper } = this;
      if (this.view.turn < this.awaited) return "Sending…";
      if (this.isSent) return `sent this ${paper} for your team.`;
      if (sent) return `sent another ${paper}. That one counts.`;
      if (this.pledging && this.needsDividend) {
        return "When you decide, a dividend can win voters back.";
      }
      if (this.pledging) return "Agree with your team. One of you sends it.";
      if (this.needsDividend) return "Not sent yet. A dividend can win voters back.";
      return "Not sent yet. If nobody sends one, your old policy goes on.";
    },
  },
  watch: {
    // Sliders that their player has not moved follow what a teammate sends.
    "sent.version"() {
      if (!this.sent) return;
      if (same(this.policy, this.start)) this.policy = this.sent.policy;
      this.start = this.sent.policy;
    },
  },
  methods: {
    settle(policy) {
      this.send("preview", { value: policy, step: this.view.room.step });
      try {
        const moved = !same(policy, this.start);
        sessionStorage.setItem(DRAFT, JSON.stringify(moved ? { place: this.place, policy } : null));
      } catch {
        return;
      }
    },
    submit() {
      const { step } = this.view.room;
      const replaces = this.sent ? this.sent.version : 0;
      this.awaited = this.send("send", {
        value: this.policy,
        step,
        team: this.team.name,
        replaces,
      });
    },
  },
};
</script>

<style>
.we .card.seat-choice {
  padding: 0.625rem 0.75rem 0.25rem;
  font-size: 0.95rem;
}
.we .seat-choice .sending {
  align-content: end;
}
.we .seat-choice .sending .bar > * {
  flex: 1;
}
.we .seat-choice .receipt {
  color: var(--muted);
  font-size: 0.825rem;
  text-align: center;
}
.we .seat-choice .receipt.done {
  padding: 0.75rem 0.5rem;
  border-radius: 0.45rem;
  background: #d5f0e5;
  color: #005c42;
  font-size: 0.95rem;
  font-weight: 500;
}
</style>
