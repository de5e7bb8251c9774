<template>
  <section class="stack editor" aria-label="The rule">
    <div class="segments" role="group" aria-label="Rules">
      <button
        v-for="tab in view.tabs"
        :key="tab.name"
        class="button"
        :aria-pressed="tab.name === view.rule"
        @click="act('rule', { value: tab.name })"
      >
        {{ tab.label }}<span v-if="tab.changed" class="unseen">, changed</span>
        <we-icon v-if="tab.changed" name="pencil" />
      </button>
    </div>
    <h2>
      <label for="formula">{{ view.question }}</label>
    </h2>
    <p v-if="ready" class="quiet">{{ ready.idea }} After {{ ready.source }}.</p>
    <p v-else class="quiet"><b>Built in:</b> {{ view.answer }}</p>
    <textarea
      id="formula"
      ref="box"
      :value="text"
      rows="2"
      maxlength="1000"
      :placeholder="`For example: ${view.example}`"
      data-flushes
      autocapitalize="none"
      autocomplete="off"
      autocorrect="off"
      enterkeyhint="go"
      spellcheck="false"
      aria-describedby="formula-problem"
      :aria-invalid="Boolean(view.mistake)"
      @input="type($event.target.value)"
      @blur="leave"
      @flush="flush"
      @keydown.enter.exact.prevent="act('run')"
    ></textarea>
    <div class="bar actions">
      <button class="button main" :disabled="Boolean(view.mistake) && !typing" @click="act('run')">
        <we-icon name="play" />Run
      </button>
      <button class="button" :disabled="view.is_built_in" @click="act('built_in')">Reset</button>
      <select aria-label="Ready rules" :value="view.ready || '?'" @change="choose">
        <option value="?" disabled>Ready rules…</option>
        <option v-for="each in view.ready_rules" :key="each.name" :value="each.name">
          {{ each.title }}
        </option>
        <option value="">Only built-in rules</option>
      </select>
      <we-help about="Formulas">
        Use numbers, the names below, + - * / ^ and brackets. Compare with &lt; &gt; == != and join
        with and, or, not; yes is 1 and no is 0. Choose like this: 0.3 if warming &gt; 2 else 0.
        Functions: {{ view.functions }}. Under each name is its range in the built-in run.
      </we-help>
    </div>
    <div id="formula-problem" class="problem" aria-live="polite">
      <template v-if="view.mistake">
        <code
          >{{ view.mistake.parts[0] }}<mark>{{ view.mistake.parts[1] }}</mark
          >{{ view.mistake.parts[2] }}</code
        >
        <p>{{ view.mistake.problem }}</p>
      </template>
      <p v-else-if="view.failure || view.idle">{{ view.failure || view.idle }}</p>
      <p v-else-if="view.note" class="note">{{ view.note }}</p>
    </div>
  </section>
</template>

<script>
import WeHelp from "../widgets/we-help.vue";
import WeIcon from "../shell/we-icon.vue";

const PAUSE_MS = 300;

export default {
  components: { WeHelp, WeIcon },
  props: ["view", "send"],
  data: () => ({ typed: "", typedFor: "", awaited: 0, caret: null }),
  computed: {
    // The hand leads until the server has caught up with it.
    typing() {
      return this.view.turn < this.awaited && this.typedFor === this.view.rule;
    },
    text() {
      return this.typing ? this.typed : this.view.text;
    },
    ready() {
      return this.view.ready_rules.find(({ name }) => name === this.view.ready);
    },
  },
  beforeUnmount() {
    clearTimeout(this.timer);
  },
  methods: {
    type(text) {
      Object.assign(this, { typed: text, typedFor: this.view.rule, awaited: Infinity });
      clearTimeout(this.timer);
      this.timer = setTimeout(this.flush, PAUSE_MS);
    },
    // Returns the turn at which the server has all that was typed.
    flush() {
      if (this.awaited === Infinity) {
        this.awaited = this.send("draft", { name: this.typedFor, value: this.typed });
      }
      return this.awaited;
    },
    leave({ target }) {
      this.caret = { text: target.value, start: target.selectionStart, end: target.selectionEnd };
      this.flush();
    },
    act(action, values) {
      this.flush();
      this.send(action, values);
    },
    choose({ target }) {
      this.act("ready", { value: target.value });
      target.value = this.view.ready || "?";
    },
    // Where the cursor last was in this very text, or else at the end.
    insert(name) {
      const { text, caret } = this;
      const { start = text.length, end = start } = caret && caret.text === text ? caret : {};
      const head = `${text.slice(0, start).trimEnd()} ${name} `.trimStart();
      this.type(head + text.slice(end).trimStart());
      this.$nextTick(() => {
        this.$refs.box.focus();
        this.$refs.box.setSelectionRange(head.length, head.length);
      });
    },
  },
};
</script>

<style>
.we .editor .segments .button {
  gap: 0.125rem;
  padding: 0 0.25rem;
}
.we .editor .segments .icon {
  font-size: 0.85rem;
}
.we .editor textarea {
  width: 100%;
  min-height: 4rem;
  max-height: 12rem;
  padding: 0.5rem 0.625rem;
  border: 2px solid var(--blue);
  border-radius: 0.45rem;
  background: #fff;
  color: var(--ink);
  font:
    1rem/1.35 ui-monospace,
    Menlo,
    Consolas,
    monospace;
  font-variant-ligatures: none;
  resize: none;
  field-sizing: content;
}
.we .editor textarea[aria-invalid="true"] {
  border-color: #a33b00;
}
.we .editor .actions {
  flex-wrap: nowrap;
}
.we .editor .actions select {
  flex: 1;
  min-width: 0;
}
.we .editor .problem {
  color: #a33b00;
  overflow-wrap: anywhere;
}
.we .editor .problem :is(code, .note) {
  color: var(--ink);
}
.we .editor mark {
  background: #ffd9c2;
  text-decoration: underline wavy #a33b00;
}
</style>
