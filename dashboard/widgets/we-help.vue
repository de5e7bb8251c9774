<template>
  <we-popup class="help" :label="`Help: ${about}`">
    <template #button><we-icon name="help-circle-outline" /></template>
    <p role="note"><slot></slot></p>
  </we-popup>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";
import WePopup from "../shell/we-popup.vue";

export default {
  components: { WeIcon, WePopup },
  props: ["about"],
};
</script>

<style>
.we .help > .button,
.we .help > .button:hover {
  width: 1.6rem;
  height: 1.6rem;
  padding: 0;
  border: none;
  background: none;
  color: var(--muted);
}
@media (pointer: coarse) {
  .we .help > .button,
  .we .help > .button:hover {
    width: 2.5rem;
    height: 2.5rem;
    margin: -0.25rem;
  }
}
</style>
