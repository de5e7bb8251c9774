<template>
  <section class="card stage crowd">
    <div class="bar">
      <h2>People</h2>
      <span class="quiet push">Tap a person</span>
    </div>
    <div ref="scene" class="scene">
      <canvas ref="links" aria-hidden="true"></canvas>
      <canvas
        ref="people"
        role="img"
        :aria-label="`Acquaintance network: ${share} % eco-friendly`"
        @click="pick"
      ></canvas>
    </div>
    <div class="legend">
      <span
        ><i class="swatch round" style="background: #0072b2"></i>Eco-friendly {{ share }} %</span
      >
      <span><i class="swatch round" style="background: #f0b84f"></i>Indifferent</span>
      <span v-if="followers.length"><i class="swatch round follower"></i>Follows your rule</span>
    </div>
    <div class="legend">
      Lines: {{ people.links.length.toLocaleString("en") }} of
      {{ people.n_links.toLocaleString("en") }} acquaintances
    </div>
  </section>
</template>

<script>
import { followersIn } from "./playback.js";

const COLORS = { 1: "#0072b2", 0: "#f0b84f" };
const LABEL_ROOM = 16;

export default {
  props: ["film", "frame", "asked", "ask"],
  computed: {
    people() {
      return this.film.people;
    },
    opinions() {
      return this.people.friendly[this.frame];
    },
    followers() {
      return followersIn(this.people, this.frame);
    },
    share() {
      return this.people.share[this.frame];
    },
  },
  watch: {
    film() {
      this.arrange();
    },
    asked() {
      this.arrange();
    },
    frame() {
      this.drawPeople();
    },
  },
  mounted() {
    this.observer = new ResizeObserver(this.arrange);
    this.observer.observe(this.$refs.scene);
  },
  beforeUnmount() {
    this.observer.disconnect();
  },
  methods: {
    arrange() {
      const { clientWidth: width, clientHeight: height } = this.$refs.scene;
      const discs = this.film.systems.map((system) => system.crowd);
      const [left, right, top, bottom] = [
        ["x", -1],
        ["x", 1],
        ["y", -1],
        ["y", 1],
      ].map(
        ([axis, side]) => side * Math.max(...discs.map((disc) => side * disc[axis] + disc.radius)),
      );
      this.scale = Math.max(
        0.1,
        Math.min(width / (right - left), (height - 2 * LABEL_ROOM) / (bottom - top)),
      );
      this.toScreen = ([x, y]) => [
        width / 2 + (x - (left + right) / 2) * this.scale,
        height / 2 + (y - (top + bottom) / 2) * this.scale,
      ];
      this.places = this.people.places.map(this.toScreen);
      for (const canvas of [this.$refs.links, this.$refs.people]) {
        Object.assign(canvas, {
          width: width * devicePixelRatio,
          height: height * devicePixelRatio,
        });
        canvas.getContext("2d").scale(devicePixelRatio, devicePixelRatio);
      }
      this.drawLinks();
      this.drawPeople();
    },
    drawLinks() {
      const pen = this.$refs.links.getContext("2d");
      const stroke = (links, color) => {
        pen.strokeStyle = color;
        for (const [first, second] of links) {
          pen.beginPath();
          pen.moveTo(...this.places[first]);
          pen.lineTo(...this.places[second]);
          pen.stroke();
        }
      };
      stroke(this.people.links, "#17212b14");
      stroke(
        (this.asked.acquaintances || []).map((other) => [this.asked.index, other]),
        "#17212b70",
      );
      Object.assign(pen, {
        font: "500 13px Roboto, sans-serif",
        textAlign: "center",
        fillStyle: "#17212b",
      });
      for (const { name, crowd } of this.film.systems) {
        const below = crowd.y > 0;
        const [x, y] = this.toScreen([crowd.x, crowd.y + (below ? crowd.radius : -crowd.radius)]);
        pen.fillText(name.slice(0, 14), x, y + (below ? 12 : -3));
      }
    },
    drawPeople() {
      if (!this.places) return;
      const pen = this.$refs.people.getContext("2d");
      const radius = Math.min(0.74 * this.scale, 9);
      const dot = ([x, y], size) => {
        pen.beginPath();
        pen.arc(x, y, size, 0, 2 * Math.PI);
        pen.fill();
      };
      pen.clearRect(0, 0, this.$refs.scene.clientWidth, this.$refs.scene.clientHeight);
      const opinions = this.opinions;
      this.places.forEach((place, person) => {
        pen.fillStyle = COLORS[opinions[person]];
        dot(place, radius);
      });
      Object.assign(pen, { fillStyle: "#17212b", strokeStyle: "#fff", lineWidth: 0.25 * radius });
      for (const person of this.followers) {
        dot(this.places[person], 0.55 * radius);
        pen.stroke();
      }
      if (this.asked.kind === "individual") {
        Object.assign(pen, {
          fillStyle: COLORS[opinions[this.asked.index]],
          strokeStyle: "#17212b",
          lineWidth: 2.5,
        });
        dot(this.places[this.asked.index], radius + 4);
        pen.stroke();
      }
    },
    pick({ offsetX, offsetY }) {
      const distances = this.places.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY));
      const nearest = Math.min(...distances);
      if (nearest < 24) this.ask("individual", distances.indexOf(nearest));
    },
  },
};
</script>

<style>
.we .crowd canvas {
  cursor: pointer;
}
</style>
