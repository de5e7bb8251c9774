<template>
  <section class="lab-card lab-controls" aria-label="Controls">
    <div class="row-of">
      <button class="main" :disabled="!can_step" @click="playing = !playing">
        {{ playing ? "Pause" : "Play" }}
      </button>
      <button :disabled="!can_step || playing" @click="step()">Step</button>
      <button @click="restart(reset)">Reset</button>
      <select v-model="pause" aria-label="Speed">
        <option :value="600">Slow</option>
        <option :value="150">Normal</option>
        <option :value="0">Fast</option>
      </select>
      <label>
        Preset
        <select @change="restart(choose, $event.target.value)">
          <option
            v-for="[name, words] in presets"
            :key="name"
            :value="name"
            :selected="name === preset"
            :title="words"
          >
            {{ name }}
          </option>
        </select>
      </label>
      <label>
        Seed
        <input
          :value="typedSeed === null ? seed : typedSeed"
          inputmode="numeric"
          @input="typedSeed = $event.target.value"
          @change="restart(reseed, $event.target.value)"
        />
      </label>
      <button class="plain" :aria-expanded="String(open)" @click="open = !open">As Python</button>
    </div>
    <div class="figures">
      <span class="year">{{ year }}</span>
      <span
        v-for="[name, text, unit, exact] in figures"
        :key="name"
        :title="exact"
        :data-name="name"
      >
        <small class="lab-muted">{{ name }}</small>
        <span
          ><b>{{ text }}</b> {{ unit }}</span
        >
      </span>
    </div>
    <pre v-if="open" class="python" tabindex="0">{{ python }}</pre>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
    <p v-for="each in notes" :key="each" class="lab-note" role="status">{{ each }}</p>
  </section>
</template>

<script>
export default {
  data: () => ({ playing: false, pause: 150, open: false, typedSeed: null, timer: null }),
  watch: {
    playing: "next",
    answers: "next",
  },
  methods: {
    // One step at a time, so that none pile up behind a slow model.
    next() {
      clearTimeout(this.timer);
      this.playing = this.playing && this.can_step;
      if (this.playing)
        this.timer = setTimeout(() => this.$el.isConnected && this.step(), this.pause);
    },
    restart(action, value) {
      this.playing = false;
      this.typedSeed = null;
      clearTimeout(this.timer);
      action(value);
    },
  },
};
</script>
