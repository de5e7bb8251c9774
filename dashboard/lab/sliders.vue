<template>
  <section class="lab-card lab-sliders" aria-label="Parameters">
    <header>
      <h2>Parameters</h2>
      <input v-model="sought" type="search" placeholder="Find" aria-label="Find a parameter" />
    </header>
    <p v-for="each in said" :key="each" class="lab-note" role="alert">{{ each }}</p>
    <div class="lab-scroll">
      <p v-if="!found.length" class="lab-muted">There is no such parameter to change.</p>
      <details
        v-for="[title, controls] in found"
        :key="title"
        :open="Boolean(sought) || found.length === 1 || title === 'Your components'"
      >
        <summary>{{ title }}</summary>
        <div v-for="each in controls" :key="each.name" class="control">
          <label :title="`Allowed: ${each.allowed}`">
            <span>
              {{ each.name }} <small class="lab-muted">{{ each.unit }}</small>
            </span>
            <input
              v-if="each.kind === 'switch'"
              type="checkbox"
              :checked="each.value"
              @change="move([each.name, $event.target.checked])"
            />
            <select
              v-else-if="each.kind === 'choice'"
              :value="each.value"
              @change="move([each.name, $event.target.value])"
            >
              <option v-for="choice in each.choices" :key="choice">{{ choice }}</option>
            </select>
            <input
              v-else
              :class="{ wide: !each.track }"
              :aria-label="each.name"
              :value="shown(each)"
              @input="hold(each, $event)"
              @change="move([each.name, $event.target.value])"
            />
          </label>
          <input
            v-if="each.track"
            type="range"
            :aria-label="`Slide ${each.name}`"
            :min="each.track[0]"
            :max="each.track[1]"
            :step="each.track[2]"
            :value="shown(each) || each.track[0]"
            @input="hold(each, $event)"
            @change="move([each.name, $event.target.value])"
          />
          <small class="lab-muted">{{ each.meaning }}</small>
          <small v-if="each.note" class="lab-note">{{ each.note }}</small>
        </div>
      </details>
    </div>
  </section>
</template>

<script>
export default {
  data: () => ({ sought: "", draft: null }),
  computed: {
    found() {
      const words = this.sought.toLowerCase().split(/[\s_]+/);
      const fits = ({ name, meaning }) =>
        words.every((word) => `${name} ${meaning}`.toLowerCase().includes(word));
      const groups = this.groups.map(([title, controls]) => [title, controls.filter(fits)]);
      return groups.filter(([, controls]) => controls.length);
    },
  },
  watch: {
    answers() {
      this.draft = null;
    },
  },
  methods: {
    hold({ name }, event) {
      this.draft = { name, text: event.target.value };
    },
    shown({ name, value }) {
      return this.draft && this.draft.name === name ? this.draft.text : value;
    },
  },
};
</script>
