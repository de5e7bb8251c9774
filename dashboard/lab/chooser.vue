<template>
  <section class="lab-card lab-chooser" aria-label="What to run">
    <div>
      <select aria-label="Model" @change="choose($event.target.value)">
        <option
          v-for="[name, title] in models"
          :key="name"
          :value="name"
          :selected="name === model"
        >
          {{ title }}
        </option>
      </select>
      <span v-if="file" class="lab-muted"
        >With {{ file }}, which is read again when you save it.</span
      >
      <span v-else class="lab-muted">
        To see agents of your own here, start with <kbd>worldearth serve --code mine.py</kbd>
      </span>
      <template v-for="[keyword, names, used] in parts">
        <label v-for="name in names" :key="keyword + name" :title="keyword">
          <input
            type="checkbox"
            :checked="used.includes(name)"
            @change="toggle([keyword, name, $event.target.checked])"
          />
          {{ name }}
        </label>
      </template>
    </div>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
  </section>
</template>

<script>
export default {
  mounted() {
    const look = () => {
      if (!this.$el.isConnected || !this.file) return;
      setTimeout(look, 1000);
      try {
        if (!document.hidden) this.look();
      } catch {
        // The line is closed: the page is being left, or the server has stopped.
      }
    };
    setTimeout(look, 1000);
  },
};
</script>
