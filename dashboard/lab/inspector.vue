<template>
  <section class="lab-card lab-inspector" aria-label="Inspector">
    <header>
      <h2>{{ title || "Inspector" }}</h2>
      <select aria-label="Agent" @change="pick($event.target.value)">
        <option
          v-for="[number, name] in peers"
          :key="number"
          :value="number"
          :selected="number === current"
        >
          {{ name }}
        </option>
      </select>
    </header>
    <div class="lab-tabs">
      <button
        v-for="[number, label] in kin"
        :key="label"
        :aria-pressed="String(number === current)"
        @click="pick(number)"
      >
        {{ label }}
      </button>
    </div>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
    <p v-for="each in said" :key="each" class="lab-note" role="alert">{{ each }}</p>
    <div v-if="!error" class="lab-scroll" tabindex="0">
      <details v-for="rule in rules" :key="rule.title" class="rule" :open="!rule.folded">
        <summary>
          <span>{{ rule.title }}</span> <b>{{ rule.result }}</b>
        </summary>
        <pre v-if="rule.code" tabindex="0">{{ rule.code }}</pre>
        <div v-for="[name, value, meaning, bar] in rule.terms" :key="name" class="term">
          <span>
            {{ name }} <small class="lab-muted">{{ meaning }}</small>
          </span>
          <span v-if="bar !== undefined" class="bar">
            <i :class="bar < 0 ? 'against' : 'for'" :style="{ width: `${50 * Math.abs(bar)}%` }" />
          </span>
          <span class="value">{{ value }}</span>
        </div>
      </details>
      <h3>Attributes</h3>
      <div
        v-for="[name, value, unit, meaning, editor] in rows"
        :key="`${current} ${name}`"
        class="term"
        :title="meaning"
      >
        <span>
          {{ name }} <small class="lab-muted">{{ unit }}</small>
        </span>
        <input
          v-if="editor === 'switch'"
          type="checkbox"
          :aria-label="name"
          :checked="value === 'yes'"
          @change="edit([name, $event.target.checked])"
        />
        <input
          v-else-if="editor"
          :aria-label="name"
          :value="draft && draft.name === name ? draft.text : value"
          @input="draft = { name, text: $event.target.value }"
          @blur="draft = null"
          @change="send(name, $event.target.value)"
        />
        <span v-else class="value" :data-name="name">{{ value }}</span>
      </div>
      <h3>History</h3>
      <p v-if="!story.length" class="lab-muted">Nothing has happened yet.</p>
      <div v-for="([year, text], index) in story" :key="index" class="lab-story">
        <b>{{ year }}</b> <span>{{ text }}</span>
      </div>
    </div>
  </section>
</template>

<script>
export default {
  data: () => ({ draft: null }), // what is being typed, which a step must not overwrite
  methods: {
    send(name, text) {
      this.draft = null;
      this.edit([name, text]);
    },
  },
};
</script>
