<template>
  <section class="lab-card lab-chart" aria-label="Chart">
    <header>
      <h2>Chart</h2>
      <select aria-label="Column" @change="choose($event.target.value)">
        <optgroup v-for="[table, options] in menu" :key="table" :label="table">
          <option v-for="[key, name] in options" :key="key" :value="key" :selected="key === column">
            {{ name }}
          </option>
        </optgroup>
      </select>
    </header>
    <pre v-if="error" class="lab-error" role="alert">{{ error }}</pre>
    <template v-else>
      <p class="lab-muted">{{ caption }}</p>
      <div class="plot" @pointermove="point" @pointerleave="pointed = null">
        <span v-for="each in ticks" :key="`y${each}`" class="y" :style="{ top: `${y(each)}%` }">
          {{ text(each) }}
        </span>
        <span v-for="each in year_ticks" :key="each" class="x" :style="{ left: `${x(each)}%` }">
          {{ each }}
        </span>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" :aria-label="caption">
          <path class="grid" :d="ticks.map((each) => `M0 ${y(each)}H100`).join('')" />
          <path v-if="pointed !== null" class="cursor" :d="`M${x(pointed)} 0V100`" />
          <path v-for="each in earlier" :key="`old${each[0]}`" class="earlier" :d="path(each)" />
          <path
            v-for="each in lines"
            :key="each[0]"
            class="line"
            :stroke="each[1]"
            :d="path(each)"
          />
        </svg>
      </div>
      <div class="lab-keys" tabindex="0">
        <span v-for="each in lines" :key="each[0]">
          <i :style="{ background: each[1] }" />{{ each[0] || `In ${each[2][row(each)]}` }}:
          <b>{{ text(each[3][row(each)]) }}</b>
        </span>
        <span v-if="earlier.length">
          <i class="grey" />The run before<template v-if="earlier.length === 1"
            >, in {{ earlier[0][2][row(earlier[0])] }}:
            <b>{{ text(earlier[0][3][row(earlier[0])]) }}</b>
          </template>
        </span>
      </div>
    </template>
  </section>
</template>

<script>
export default {
  data: () => ({ pointed: null }),
  methods: {
    x(year) {
      return (100 * (year - this.years[0])) / (this.years[1] - this.years[0]);
    },
    y(value) {
      const top = this.ticks[this.ticks.length - 1];
      return (100 * (top - value)) / (top - this.ticks[0]);
    },
    // The last piece has no length, so that a line of one point shows as a dot.
    path([, , years, values]) {
      const points = years.map((year, at) => `${this.x(year)} ${this.y(values[at])}`);
      return points.length ? `M${points.join("L")}h0` : "";
    },
    point(event) {
      const { left, width } = event.currentTarget.getBoundingClientRect();
      const [first, last] = this.years;
      this.pointed = Math.round(first + ((event.clientX - left) / width) * (last - first));
    },
    // The row at the pointer, or else the present one.
    row([, , years]) {
      const present = this.lines[0][2];
      const wanted = this.pointed === null ? present[present.length - 1] : this.pointed;
      return Math.max(years.filter((year) => year <= wanted).length - 1, 0);
    },
    text(value) {
      if (value === undefined) return "no value";
      const rounded = Number(value.toPrecision(4));
      if (Math.abs(rounded) < 1e-13) return "0";
      return Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
    },
  },
};
</script>
