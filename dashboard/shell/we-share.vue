<template>
  <we-popup class="share" label="Share and files" @open="isLocal && send('share')">
    <template #button>
      <we-icon name="share-variant" /><span class="wide-only">Share</span>
    </template>
    <div class="stack">
      <h2 class="eyebrow">Link to this page and its settings</h2>
      <div class="bar">
        <input
          ref="link"
          type="text"
          readonly
          aria-label="Link"
          :value="link"
          @focus="$event.target.select()"
        />
        <button class="button" @click="copy">{{ copied === link ? "Copied" : "Copy" }}</button>
      </div>
      <p v-if="isLocal && !view.reachable" class="quiet">
        It works on this computer only. For a class, start with
        <code>worldearth serve --host 0.0.0.0</code>.
      </p>
      <p v-if="view.own_tables" class="quiet">A link does not carry your tables.</p>

      <template v-if="view.downloads.length">
        <h2 class="eyebrow">Download</h2>
        <div class="bar">
          <button
            v-for="table in view.downloads"
            :key="table"
            class="button"
            @click="send('download', { table })"
          >
            {{ table }}.csv
          </button>
          <button v-if="view.has_scenario" class="button" @click="send('download')">
            scenario.toml
          </button>
        </div>
      </template>

      <h2 class="eyebrow">Upload</h2>
      <div
        v-for="kind in kinds.slice(0, view.takes_tables ? 3 : 1)"
        :key="kind.label"
        class="bar upload"
      >
        <label class="bar">
          <span>{{ kind.label }}</span>
          <input
            class="unseen"
            type="file"
            :accept="kind.accept"
            @change="upload(kind, $event.target)"
          />
          <span class="button push">{{ view.tables[kind.parameter] || "Choose a file" }}</span>
        </label>
        <button
          v-if="kind.parameter"
          class="button"
          :aria-label="`Template of ${kind.label.split(' ').pop()}`"
          @click="send('template', { parameter: kind.parameter })"
        >
          Template
        </button>
      </div>
      <button v-if="Object.keys(view.tables).length" class="button" @click="send('forget_tables')">
        Stop using these tables
      </button>
    </div>
  </we-popup>
</template>

<script>
import { site } from "./site.js";
import WeIcon from "./we-icon.vue";
import WePopup from "./we-popup.vue";

const TABLES = ".csv,.tsv,.txt,.xlsx";

export default {
  components: { WeIcon, WePopup },
  props: ["view", "root", "send"],
  data: () => ({
    copied: "",
    isLocal: site.isLocal,
    kinds: [
      { label: "Scenario", accept: ".toml,.txt" },
      { label: "Table of social systems", accept: TABLES, parameter: "social_systems_file" },
      { label: "Table of cells", accept: TABLES, parameter: "cells_file" },
    ],
  }),
  computed: {
    link() {
      return (this.view.reachable || location.origin + this.root) + this.view.link;
    },
  },
  methods: {
    copy() {
      // The newer clipboard interface is missing on plain http, which is how a classroom connects.
      this.$refs.link.select();
      if (document.execCommand("copy")) this.copied = this.link;
    },
    upload({ parameter }, input) {
      const [file] = input.files;
      if (file) this.send(parameter ? "upload_table" : "upload_scenario", { file, parameter });
      input.value = "";
    },
  },
};
</script>

<style>
.we .share h2:not(:first-child) {
  margin-top: 0.625rem;
}
.we .share input[type="text"] {
  flex: 1;
  min-width: 0;
  color: var(--muted);
}
.we .share .upload label {
  flex: 1;
}
.we .share label .button {
  max-width: 11.9rem;
  overflow: hidden;
}
.we .share input:focus-visible + .button {
  outline: 3px solid #e69f00;
}
</style>
