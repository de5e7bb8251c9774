<template>
  <div class="settings">
    <div class="groups">
      <input v-model="search" type="search" placeholder="Search" aria-label="Search the settings" />
      <select
        class="narrow-only"
        aria-label="Group of settings"
        :value="search ? '' : group"
        @change="show($event.target.value)"
      >
        <option v-if="search" value="">All that match</option>
        <option v-for="name in groups" :key="name" :value="name">
          {{ name }}{{ changedIn(name) ? " •" : "" }}
        </option>
      </select>
      <button
        v-for="name in groups"
        :key="name"
        class="wide-only"
        :aria-pressed="!search && name === group"
        @click="show(name)"
      >
        {{ name }}<span v-if="changedIn(name)"> •</span>
      </button>
    </div>
    <div class="fields">
      <div
        v-for="field in fields"
        :key="field.name"
        class="field"
        :class="{ idle: field.idle, changed: field.changed }"
      >
        <div class="bar">
          <label :for="`set-${field.name}`"
            >{{ field.label }} <span class="quiet">{{ field.unit }}</span></label
          >
          <input
            v-if="field.kind === 'switch'"
            :id="`set-${field.name}`"
            type="checkbox"
            :checked="field.value"
            @change="set(field, $event.target.checked)"
          />
          <select
            v-else-if="field.kind === 'choice'"
            :id="`set-${field.name}`"
            :value="field.value"
            @change="set(field, $event.target.value)"
          >
            <option v-for="choice in field.choices" :key="choice.value" :value="choice.value">
              {{ choice.label }}
            </option>
          </select>
          <we-field
            v-else
            :id="`set-${field.name}`"
            :value="field.value"
            :turn="view.turn"
            :submit="(text) => set(field, text)"
          />
        </div>
        <p class="quiet">
          {{ field.help }}. <code>{{ field.name }}</code>
          <em v-if="field.idle">No effect. {{ field.idle }}</em>
        </p>
      </div>
      <p v-if="!fields.length" class="quiet">No setting matches.</p>
    </div>
  </div>
</template>

<script>
import WeField from "../widgets/we-field.vue";

export default {
  components: { WeField },
  props: ["view", "send"],
  data: () => ({ search: "", chosen: null }),
  computed: {
    groups() {
      return [...new Set(this.view.settings.map((field) => field.group))];
    },
    group() {
      return this.chosen || this.groups[0];
    },
    fields() {
      const words = this.search.trim().toLowerCase();
      const matches = (field) =>
        `${field.name} ${field.label} ${field.help}`.toLowerCase().includes(words);
      return this.view.settings.filter(words ? matches : (field) => field.group === this.group);
    },
  },
  methods: {
    show(group) {
      Object.assign(this, { chosen: group, search: "" });
    },
    changedIn(group) {
      return this.view.settings.some((field) => field.group === group && field.changed);
    },
    set({ name }, value) {
      return name === "seed" ? this.send("seed", { value }) : this.send("type", { name, value });
    },
  },
};
</script>

<style>
.we .settings {
  display: grid;
  grid-template-columns: 23rem minmax(0, 1fr);
  gap: 1.5rem;
  height: 12.5rem;
}
.we .settings .groups {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-content: start;
  gap: 0 2px;
  overflow-y: auto;
}
.we .settings .groups input,
.we .settings .groups select {
  grid-column: 1 / -1;
  margin-bottom: 2px;
}
.we .settings .groups button {
  padding: 2px 0.5rem;
  border-radius: 0.375rem;
  text-align: left;
  white-space: nowrap;
}
.we .settings .groups button[aria-pressed="true"] {
  background: var(--pale-blue);
  color: #005a8d;
  font-weight: 500;
}
.we .settings .fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(17.5rem, 1fr));
  align-content: start;
  gap: 0.75rem 1.75rem;
  padding: 0.25rem 0.5rem 0.25rem 0.25rem;
  overflow-y: auto;
}
.we .field .bar {
  flex-wrap: nowrap;
  justify-content: space-between;
  min-height: 1.9rem;
  font-weight: 500;
}
.we .field .bar input[type="text"],
.we .field .bar select {
  flex: none;
  width: 7.25rem;
  height: 1.9rem;
  font-weight: 400;
}
.we .field.changed label {
  color: var(--blue);
}
.we .field.idle label {
  color: var(--muted);
  font-weight: 400;
}
.v-application .we .field code {
  padding: 0;
  background: none;
  color: inherit;
  font-size: 0.7rem;
  font-weight: 400;
}
.we .field em {
  color: #a33b00;
  font-style: normal;
}
@media (max-width: 900px) {
  .we .settings {
    grid-template-columns: 1fr;
    gap: 0.5rem;
    height: auto;
  }
  .we .settings .groups {
    grid-template-columns: repeat(auto-fill, minmax(9.4rem, 1fr));
  }
  .we .settings .groups button {
    min-height: 2.5rem;
    white-space: normal;
  }
  .we .settings .fields {
    overflow: visible;
  }
}
</style>
