// What the components of the two Watch pages share; dashboard/pages/playback.py is its other end.

// The places of those among some people who follow a typed rule in one year.
export function followersIn({ following }, frame) {
  return [...(following ? following[frame] : "")].flatMap((mark, at) => (mark === "1" ? at : []));
}

export const playback = {
  props: ["view", "result", "detail", "send", "go"],
  data() {
    return { clock: this.view.year, wish: { turn: 0 } };
  },
  computed: {
    // The hand leads until the server has caught up with it.
    changing: {
      get() {
        return this.view.turn < this.wish.turn ? this.wish.value : this.view.changing;
      },
      set(value) {
        if (value !== this.changing) this.wish = { value, turn: this.send("changing", { value }) };
      },
    },
    frame() {
      const { years } = this.result;
      return Math.max(0, Math.min(this.clock - years[0], years.length - 1));
    },
    year() {
      return this.result.years[this.frame];
    },
  },
};
