<template>
  <section class="briefing">
    <h2>You govern {{ briefing.name }}</h2>
    <p v-if="briefing.blocs.length > 1" class="quiet">{{ briefing.blocs.join(" · ") }}</p>
    <dl>
      <div v-for="fact in briefing.facts" :key="fact.label">
        <dt>{{ fact.label }}</dt>
        <dd>{{ fact.value }}</dd>
      </div>
    </dl>
    <div v-for="section in briefing.sections" :key="section.title">
      <h3>{{ section.title }}</h3>
      <p>{{ section.text }}</p>
    </div>
  </section>
</template>

<script>
export default { props: ["briefing"] };
</script>

<style>
.we .briefing {
  display: grid;
  align-content: start;
  gap: 0.75rem;
  font-size: 0.95rem;
}
.we .briefing h2 {
  font-size: 1.25rem;
}
.we .briefing dl {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
  gap: 0.375rem;
}
.we .briefing dl > div {
  display: grid;
  align-content: space-between;
  padding: 0.4rem 0.6rem;
  border-radius: 0.45rem;
  background: var(--paper);
}
.we .briefing dt {
  color: var(--muted);
  font-size: 0.775rem;
}
.we .briefing dd {
  font-weight: 500;
}
</style>
