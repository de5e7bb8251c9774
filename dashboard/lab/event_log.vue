<template>
  <section class="lab-card lab-events" aria-label="Events">
    <header>
      <h2>Events</h2>
      <label class="lab-muted">
        <input type="checkbox" :checked="everything" @change="widen($event.target.checked)" />
        Also those that changed nothing
      </label>
    </header>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
    <div class="lab-scroll" tabindex="0">
      <p v-if="!rows.length" class="lab-muted">Nothing has happened yet.</p>
      <div v-for="([year, what, detail], index) in rows" :key="index" class="lab-story">
        <b>{{ year }}</b>
        <span>
          <b>{{ what }}</b> {{ detail }}
        </span>
      </div>
    </div>
  </section>
</template>
