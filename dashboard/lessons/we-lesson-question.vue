<template>
  <div class="lesson-question">
    <section class="card">
      <h2>{{ title }}</h2>
      <p>{{ view.situation }}</p>
      <div>
        <h3>What you need to know</h3>
        <ul>
          <li v-for="fact in view.facts" :key="fact">{{ fact }}</li>
        </ul>
      </div>
    </section>
    <section class="card">
      <h2 id="question">{{ view.question }}</h2>
      <div class="predictions stack" role="radiogroup" aria-labelledby="question">
        <label v-for="(text, choice) in view.predictions" :key="choice">
          <input
            type="radio"
            name="prediction"
            :checked="answer.prediction === choice"
            @change="$emit('write', { prediction: choice })"
          />
          {{ text }}
        </label>
      </div>
      <p v-if="answer.first !== null && answer.first !== answer.prediction" class="quiet">
        Your first prediction counts: {{ view.predictions[answer.first] }}.
      </p>
      <label class="reason">
        Why do you think so? (optional)
        <textarea
          rows="3"
          maxlength="1000"
          :value="answer.reason"
          @input="$emit('write', { reason: $event.target.value })"
        ></textarea>
      </label>
      <div>
        <button class="button main large" :disabled="!predicted || waiting" @click="$emit('run')">
          {{ action }}
        </button>
        <slot></slot>
      </div>
    </section>
  </div>
</template>

<script>
export default {
  props: ["view", "title", "answer"],
  emits: ["run", "write"],
  computed: {
    predicted() {
      return this.answer.prediction !== null;
    },
    waiting() {
      return this.answer.shown && this.view.busy;
    },
    action() {
      if (this.waiting) return "Running the experiment…";
      return this.predicted ? "Run the experiment" : "Make a prediction first";
    },
  },
};
</script>

<style>
.we .lesson-question {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: 0.75rem;
  font-size: 1.4rem;
}
.we .lesson-question .card {
  display: flex;
  flex-direction: column;
  justify-content: space-evenly;
  gap: 0.75rem;
  padding: 1rem 2rem;
  overflow-y: auto;
}
.we .lesson-question h2 {
  font-size: 1.3em;
  line-height: 1.2;
}
.we .lesson-question ul {
  padding-left: 1.1em;
  font-size: 0.9em;
}
.we .lesson-question li {
  margin-top: 0.4em;
}
.we .predictions label {
  display: flex;
  align-items: center;
  gap: 0.7rem;
  min-height: 2.5rem;
  padding: 0.5em 0.75rem;
  border: 1px solid #b9c2cc;
  border-radius: 0.5rem;
  font-size: max(1rem, 0.85em);
  cursor: pointer;
}
.we .predictions input {
  flex: none;
}
.we .predictions label:has(:checked) {
  border-color: var(--blue);
  background: var(--pale-blue);
}
.we .lesson-question .reason {
  font-size: 0.9rem;
}
.we .lesson-question .button.large {
  width: 100%;
}
@media (max-width: 1200px) {
  .we .lesson-question {
    font-size: 1.05rem;
  }
  .we .lesson-question .card {
    padding: 0.75rem 1rem;
  }
}
@media (max-width: 900px) {
  .we .lesson-question {
    grid-template: auto auto / minmax(0, 1fr);
    align-content: start;
    gap: 0.5rem;
  }
}
</style>
