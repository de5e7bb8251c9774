<template>
  <main class="lessons">
    <nav class="card not-printed" aria-label="Lessons">
      <select aria-label="Lesson" :value="view.lesson" @change="open($event.target.value)">
        <option v-for="each in lessons" :key="each.name" :value="each.name">
          {{ each.number }}. {{ each.title }}{{ each.done ? " ✓" : "" }}
        </option>
      </select>
      <div class="course">
        <template v-for="each in lessons" :key="each.name">
          <p v-if="each.heading" class="eyebrow">{{ each.heading }}</p>
          <button
            :aria-current="each.name === view.lesson ? 'step' : null"
            @click="open(each.name)"
          >
            <b>{{ each.number }}</b> {{ each.title }}
            <we-icon v-if="each.done" name="check-bold" class="push" label="done" />
          </button>
        </template>
      </div>
      <button v-if="printing" class="button" @click="open(view.lesson, 'lesson')">
        <we-icon name="arrow-left" />Lesson
      </button>
      <button v-else class="button" @click="open(view.lesson, 'worksheet')">
        <we-icon name="printer" />Worksheet
      </button>
    </nav>

    <we-worksheet
      v-if="printing"
      :key="view.lesson"
      :view="view"
      :title="title"
      :finding="finding"
      :answer="answer"
      :send="send"
      @write="write"
    />
    <we-lesson-finding
      v-else-if="answer.shown && finding"
      :key="view.lesson"
      :view="view"
      :finding="finding"
      :answer="answer"
      :go="go"
      @write="write"
    >
      <button v-if="next" class="button" @click="open(next.name)">Next lesson</button>
    </we-lesson-finding>
    <we-lesson-question
      v-else
      :key="view.lesson"
      :view="view"
      :title="title"
      :answer="answer"
      @write="write"
      @run="run"
    >
      <p v-if="unsaved" class="quiet" role="status">
        This browser cannot store your answers. Print the worksheet to keep them.
      </p>
      <p v-else-if="Object.keys(answers).length" class="quiet">
        Your answers are kept on this device.
        <button class="plain" @click="clearing = true">Clear them</button>
      </p>
    </we-lesson-question>

    <we-dialog v-if="clearing" title="Clear your answers?" @close="clearing = false">
      <p>This removes what you predicted and wrote, in all lessons.</p>
      <div class="bar">
        <button class="button main" @click="clear">Clear all answers</button>
        <button class="button" @click="clearing = false">Keep them</button>
      </div>
    </we-dialog>
  </main>
</template>

<script>
import WeDialog from "../widgets/we-dialog.vue";
import WeIcon from "../shell/we-icon.vue";
import WeLessonFinding from "./we-lesson-finding.vue";
import WeLessonQuestion from "./we-lesson-question.vue";
import WeWorksheet from "./we-worksheet.vue";

// An entry for each lesson, so that two tabs do not overwrite each other's work.
const PREFIX = "worldearth.lesson.";
const VERSION = 2;
// `first` is the prediction with which the experiment was first run; only that one counts.
const BLANK = {
  prediction: null,
  first: null,
  reason: "",
  explanation: "",
  notes: "",
  shown: false,
  done: false,
};

// Keeps a figure and its unit on one line.
const unbroken = (text) => text.replace(/ (?=[%$°])/g, "\u00a0");

function stored(name) {
  try {
    const { version, prediction, first, reason, explanation, notes, shown, done } = JSON.parse(
      localStorage.getItem(PREFIX + name),
    );
    if (![1, VERSION].includes(version)) return null;
    const text = (value) => (typeof value === "string" ? value : "");
    const choice = (value) => (Number.isInteger(value) && value >= 0 ? value : null);
    return {
      prediction: choice(prediction),
      first: choice(first) ?? (done === true || shown === true ? choice(prediction) : null),
      reason: text(reason),
      explanation: text(explanation),
      notes: text(notes),
      shown: choice(prediction) !== null && shown === true,
      done: done === true,
    };
  } catch {
    return null; // nothing there, or storage is switched off
  }
}

export default {
  components: { WeDialog, WeIcon, WeLessonFinding, WeLessonQuestion, WeWorksheet },
  props: ["view", "result", "detail", "send", "go"],
  data: () => ({ answers: {}, unsaved: false, clearing: false }),
  computed: {
    lessons() {
      return this.view.lessons.map((each, position, all) => ({
        ...each,
        number: position + 1,
        done: (this.answers[each.name] || BLANK).done,
        heading:
          (!position || all[position - 1].on_earth !== each.on_earth) &&
          (each.on_earth ? "On Earth" : "In a made-up world"),
      }));
    },
    current() {
      return this.lessons.find((each) => each.name === this.view.lesson);
    },
    next() {
      return this.lessons[this.current.number];
    },
    title() {
      return `${this.current.number}. ${this.current.title}`;
    },
    answer() {
      return this.answers[this.view.lesson] || BLANK;
    },
    finding() {
      if (!this.result || this.result.lesson !== this.view.lesson) return null;
      const { what_happened, why } = this.result;
      return { ...this.result, what_happened: unbroken(what_happened), why: unbroken(why) };
    },
    printing() {
      return this.view.show === "worksheet";
    },
  },
  created() {
    this.load();
    window.addEventListener("storage", this.load);
  },
  beforeUnmount() {
    window.removeEventListener("storage", this.load);
  },
  methods: {
    load() {
      const found = this.view.lessons.map(({ name }) => [name, stored(name)]);
      this.answers = Object.fromEntries(found.filter(([, answer]) => answer));
    },
    write(change) {
      const answer = { ...this.answer, ...change };
      this.answers = { ...this.answers, [this.view.lesson]: answer };
      try {
        const text = JSON.stringify({ version: VERSION, ...answer });
        localStorage.setItem(PREFIX + this.view.lesson, text);
        this.unsaved = false;
      } catch {
        this.unsaved = true;
      }
    },
    clear() {
      this.view.lessons.forEach(({ name }) => localStorage.removeItem(PREFIX + name));
      this.answers = {};
      this.clearing = false;
    },
    run() {
      this.write({ first: this.answer.first ?? this.answer.prediction, shown: true, done: true });
      if (!this.finding) this.send("experiment");
    },
    open(name, show = this.view.show) {
      this.go(`/lessons?v=1&lesson=${name}${show === "lesson" ? "" : `&show=${show}`}`);
    },
  },
};
</script>

<style>
.we .lessons {
  display: grid;
  grid-template: minmax(0, 1fr) / 14.5rem minmax(0, 1fr);
  gap: 0.75rem;
}
.we .lessons > nav {
  display: flex;
  flex-direction: column;
  gap: 0.5rem;
  padding: 0.5rem;
}
.we .lessons > nav select {
  display: none;
}
.we .lessons .course {
  display: flex;
  flex: 1;
  flex-direction: column;
  overflow-y: auto;
}
.we .lessons .course .eyebrow {
  padding: 0.6rem 0.5rem 0.2rem;
}
.we .lessons .course button {
  display: flex;
  flex: 1 0 auto;
  align-items: center;
  gap: 0.4rem;
  min-height: 2.5rem;
  padding: 0 0.5rem;
  border-radius: 0.45rem;
  text-align: left;
  outline-offset: -3px;
}
.we .lessons .course b {
  flex: 0 0 1rem;
  color: var(--muted);
}
.we .lessons .course .icon {
  color: #006344;
}
.we .lessons .course button:hover,
.we .lessons .course [aria-current] {
  background: var(--pale-blue);
  color: #005a8d;
}
.we .lessons .plain {
  min-height: 2.5rem;
  color: #005a8d;
  text-decoration: underline;
}
.we .lessons textarea {
  display: block;
  width: 100%;
  padding: 0.4rem 0.6rem;
  border: 1px solid #b9c2cc;
  border-radius: 0.45rem;
  font: inherit;
  font-size: 1rem;
  resize: none;
}
@media (max-width: 900px) {
  .we .lessons {
    grid-template: auto 1fr / minmax(0, 1fr);
    gap: 0.5rem;
  }
  .we .lessons > nav {
    flex-direction: row;
    padding: 0;
    border: 0;
    background: none;
  }
  .we .lessons > nav select {
    display: block;
    flex: 1;
    min-width: 0;
  }
  .we .lessons .course {
    display: none;
  }
}
@media print {
  .we main.lessons {
    display: block;
    padding: 0;
  }
}
</style>
