<template>
  <header class="lab-top">
    <span class="brand"><img src="../static/assets/favicon.svg" alt="" /> worldearth</span>
    <nav aria-label="Pages">
      <a href="../?v=1&amp;model=earth">Explore</a>
      <a href="../watch">Watch</a>
      <a href="../lessons">Lessons</a>
      <a href="../rules">Rules</a>
      <h1 aria-current="page">Lab</h1>
    </nav>
  </header>
</template>

<script>
export default {
  // Solara's own page names no language, and forbids zooming on a phone.
  mounted() {
    document.documentElement.lang = "en";
    const viewport = document.querySelector("meta[name=viewport]");
    if (viewport) viewport.content = "width=device-width, initial-scale=1";
  },
};
</script>
