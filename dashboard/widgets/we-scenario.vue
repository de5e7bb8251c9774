<template>
  <div class="bar scenario">
    <label for="preset" class="eyebrow wide-only">Scenario</label>
    <select
      id="preset"
      aria-label="Scenario"
      :value="view.preset"
      @change="send('preset', { value: $event.target.value })"
    >
      <option v-for="preset in view.presets" :key="preset.value" :value="preset.value">
        {{ preset.label }}{{ view.changed && preset.value === view.preset ? " (changed)" : "" }}
      </option>
    </select>
    <button class="button" :disabled="!view.changed" @click="send('reset')">
      <we-icon name="undo" />Reset
    </button>
    <p class="quiet">{{ view.about }}{{ view.own_tables ? " With your tables." : "" }}</p>
  </div>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

export default {
  components: { WeIcon },
  props: ["view", "send"],
};
</script>

<style>
.we .scenario {
  flex: 1 1 auto;
  min-width: 0;
}
.we .scenario select {
  flex: 0 1 16rem;
  width: 16rem;
  min-width: 0;
}
.we .scenario p {
  flex: 1 1 15rem;
  line-height: 1.25;
}
@media (max-width: 700px) {
  .we .scenario select {
    flex: 1 1 11.25rem;
  }
}
</style>
