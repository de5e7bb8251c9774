<template>
  <div class="card summit-failure">
    <p role="alert">{{ text || "The world could not be run." }} No decision is lost.</p>
    <button class="button main large" @click="send('retry')">Try again</button>
  </div>
</template>

<script>
// Says what a game could not work out.
export default { props: ["text", "send"] };
</script>

<style>
.we .card.summit-failure {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 0.75rem;
  padding: 1rem;
  text-align: center;
}
</style>
