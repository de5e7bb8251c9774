<template>
  <div class="own-earth">
    <label>
      <input type="checkbox" :checked="own.on" @change="send('own_earth', { value: !own.on })" />
      <span v-if="own.on"
        >This is your Earth, from <b>{{ own.file }}</b>: {{ own.used }}</span
      >
      <span v-else
        >This is the built-in Earth. Tick to use <b>{{ own.file }}</b></span
      >
    </label>
    <pre v-if="own.error" role="alert">{{ own.error }}</pre>
  </div>
</template>

<script>
export default { props: ["own", "send"] };
</script>

<style>
.we .own-earth {
  flex: none;
  padding: 0.25rem 1rem;
  background: #fff3d6;
}
.we .own-earth label {
  display: flex;
  align-items: center;
  gap: 0.5rem;
}
.we .own-earth pre {
  color: #a33b00;
  white-space: pre-wrap;
}
</style>
