<template>
  <dialog
    class="card"
    :aria-label="title"
    @close="$emit('close')"
    @click="$event.target === $el && $el.close()"
  >
    <div class="stack">
      <div class="bar heading">
        <h2>{{ title }}</h2>
        <button class="button push" aria-label="Close" @click="$el.close()">
          <we-icon name="close" />
        </button>
      </div>
      <slot></slot>
    </div>
  </dialog>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

// Open for as long as it exists: show it with v-if, and end that on @close.
export default {
  components: { WeIcon },
  props: ["title"],
  emits: ["close"],
  mounted() {
    this.$el.showModal();
  },
};
</script>

<style>
.we dialog.card {
  width: min(45rem, 100vw - 1rem);
  max-width: none;
  margin: auto;
  padding: 0;
  color: var(--ink);
  font-size: 0.95rem;
}
.we dialog > .stack {
  padding: 1rem 1.25rem;
}
.we dialog .heading {
  flex-wrap: nowrap;
}
.we dialog h2 {
  font-size: 1.25rem;
}
.we dialog::backdrop {
  background: #12293d99;
}
</style>
