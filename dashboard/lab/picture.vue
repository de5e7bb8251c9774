<template>
  <section class="lab-card lab-picture" :class="{ night }" :aria-label="title">
    <header>
      <h2>{{ title }}</h2>
      <select v-if="scopes.length" aria-label="Whom to show" @change="look_at($event.target.value)">
        <option v-for="each in scopes" :key="each" :value="each" :selected="each === scope">
          {{ each }}
        </option>
      </select>
      <select
        :aria-label="`Colour the ${title.toLowerCase()} by`"
        @change="colour_by($event.target.value)"
      >
        <optgroup v-for="[owner, options] in menu" :key="owner" :label="owner">
          <option
            v-for="[key, name] in options"
            :key="key"
            :value="key"
            :selected="key === attribute"
          >
            {{ name }}
          </option>
        </optgroup>
      </select>
    </header>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
    <template v-else>
      <svg :viewBox="drawing.box" role="img" :aria-label="caption">
        <path class="behind" :d="drawing.behind" />
        <path class="links" :d="links" />
        <path
          v-for="([outline, name], index) in drawing.shapes"
          :key="index"
          class="shape"
          :d="outline"
          :fill="colours[index]"
          :data-name="name"
          @click="pick(index)"
        >
          <title>{{ name }}: {{ readings[index] }}</title>
        </path>
        <path v-if="drawing.shapes[marked]" class="marked" :d="drawing.shapes[marked][0]" />
      </svg>
      <footer v-if="legend">
        <div class="lab-legend">
          <span class="caption-text">{{ caption }}</span>
          <div v-if="legend.steps" class="ramp">
            <i v-for="each in legend.steps" :key="each" :style="{ background: each }" />
          </div>
          <div v-if="legend.steps" class="edges">
            <span v-for="(each, index) in legend.edges" :key="index">
              {{ index % (legend.edges.length > 7 ? 2 : 1) ? "" : each }}
            </span>
          </div>
          <div v-else class="lab-keys">
            <span v-for="[colour, label] in legend.keys" :key="label">
              <i :style="{ background: colour }" />{{ label }}
            </span>
          </div>
        </div>
        <span v-if="drawing.shapes[marked]" class="reading">
          {{ drawing.shapes[marked][1] }}: <b>{{ readings[marked] }}</b>
        </span>
      </footer>
    </template>
  </section>
</template>
