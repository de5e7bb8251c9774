<template>
  <input
    :id="id"
    type="text"
    :value="shown"
    @input="typed = $event.target.value"
    @change="commit"
  />
</template>

<script>
// A text box that keeps what is being typed, and shows the server's value once that is answered.
export default {
  props: ["id", "value", "turn", "submit"],
  data: () => ({ typed: null, awaited: Infinity }),
  computed: {
    shown() {
      return this.typed === null ? this.value : this.typed;
    },
  },
  watch: {
    turn(turn) {
      if (turn >= this.awaited) Object.assign(this, { typed: null, awaited: Infinity });
    },
  },
  methods: {
    commit(event) {
      this.awaited = this.submit(event.target.value);
    },
  },
};
</script>
