<template>
  <ul v-if="changes && changes.length" class="dated" aria-label="Changes in mid-run">
    <li v-for="{ year, name, text } in changes" :key="`${year} ${name}`">
      <span
        ><b>From {{ year }}</b> {{ text }}</span
      >
      <button
        class="button"
        :aria-label="`Remove the change from ${year}: ${text}`"
        @click="send('remove_change', { year, name })"
      >
        <we-icon name="close" />
      </button>
    </li>
  </ul>
</template>

<script>
import WeIcon from "../shell/we-icon.vue";

export default {
  components: { WeIcon },
  props: ["changes", "send"],
};
</script>

<style>
.we .dated {
  display: flex;
  flex-wrap: wrap;
  gap: 0.25rem;
  margin: 0;
  padding: 0;
}
.we .desk .dated {
  margin-bottom: 0.5rem;
}
.we .dated li {
  display: flex;
  align-items: center;
  padding-left: 0.6rem;
  border-radius: 0.45rem;
  background: var(--pale-blue);
  font-size: 0.825rem;
  line-height: 1.2;
  overflow-wrap: anywhere;
}
.we .dated b {
  font-weight: 500;
}
.we .dated .button {
  flex: none;
  padding: 0;
  border: none;
  background: none;
  aspect-ratio: 1;
}
</style>
