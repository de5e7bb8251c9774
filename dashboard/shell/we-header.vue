<template>
  <header class="top">
    <span class="brand" :class="{ 'wide-only': !view.bare }">
      <img src="./favicon.svg" alt="" /> worldearth
    </span>
    <h1 class="unseen">{{ present.label }}</h1>
    <nav v-if="!view.bare" aria-label="Pages">
      <a
        v-for="page in under('main', 'wide')"
        :key="page.path"
        class="tab"
        :class="{ 'wide-only': page.menu === 'wide' }"
        v-bind="link(page)"
        @click.exact.prevent="go(page.path)"
        >{{ page.label }}</a
      >
      <we-popup class="more" :class="{ present: present.menu === 'more' }">
        <template #button>
          More<span v-if="present.menu === 'more'" class="wide-only">· {{ present.label }}</span>
          <we-icon name="chevron-down" class="wide-only" />
        </template>
        <template #default="{ close }">
          <a
            v-for="page in under('wide', 'more')"
            :key="page.path"
            :class="{ 'narrow-only': page.menu === 'wide' }"
            v-bind="link(page)"
            @click.exact.prevent="(close(), go(page.path))"
          >
            {{ page.label }} <span class="quiet">{{ page.hint }}</span>
          </a>
          <a :href="`${root}/lab/`"
            >Lab <span class="quiet">A live model, with your own code</span></a
          >
        </template>
      </we-popup>
    </nav>
    <we-share v-if="!view.bare" :view="view" :root="root" :send="send" />
    <div v-if="view.busy" class="working" role="progressbar" aria-label="Running the model"></div>
  </header>
</template>

<script>
import WeIcon from "./we-icon.vue";
import WePopup from "./we-popup.vue";
import WeShare from "./we-share.vue";

export default {
  components: { WeIcon, WePopup, WeShare },
  props: ["view", "root", "send", "go"],
  computed: {
    present() {
      return this.view.pages.find((page) => page.path === this.view.path);
    },
  },
  methods: {
    under(...menus) {
      return this.view.pages.filter((page) => menus.includes(page.menu));
    },
    link({ path }) {
      return { href: this.root + path, "aria-current": path === this.view.path ? "page" : null };
    },
  },
};
</script>

<style>
.we header.top {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: 1.25rem;
  height: 3rem;
  padding: 0 0.75rem 0 1rem;
  background: var(--night);
  color: #fff;
}
.we .brand {
  display: flex;
  align-items: center;
  gap: 0.5rem;
  font-size: 1.1rem;
  font-weight: 500;
}
.we .brand img {
  width: 1.5rem;
}
.we .top nav {
  display: flex;
  flex: 1;
  align-self: stretch;
}
.v-application .we .top .tab,
.we .top .more > .button {
  display: flex;
  align-items: center;
  gap: 0.25rem;
  height: auto;
  padding: 3px 0.875rem 0;
  border: none;
  border-bottom: 3px solid transparent;
  border-radius: 0;
  background: none;
  color: #c9d6e2;
  font-size: 0.95rem;
  font-weight: 400;
  text-decoration: none;
  outline-offset: -3px;
}
.v-application .we .top .tab[aria-current],
.we .top .more.present > .button {
  border-color: #56b4e9;
  color: #fff;
}
.we .top .more .floating {
  padding: 0.375rem;
}
.v-application .we .more a {
  display: grid;
  min-height: 2.5rem;
  align-content: center;
  padding: 0.375rem 0.625rem;
  border-radius: 0.45rem;
  color: var(--ink);
  font-size: 0.95rem;
  text-decoration: none;
}
.we .more a:is(:hover, [aria-current]) {
  background: var(--pale-blue);
}
.we .top .share > .button {
  border-color: #4a6277;
  background: none;
  color: #fff;
}
/* Late and still: quick answers show nothing, and an animation would compete with the run. */
.we .working {
  position: fixed;
  z-index: 40;
  inset: 0 0 auto;
  height: 0.25rem;
  background: #e69f00;
  visibility: hidden;
  animation: we-working 0s 0.6s forwards;
}
@keyframes we-working {
  to {
    visibility: visible;
  }
}
@media (max-width: 900px) {
  .we header.top {
    gap: 0.25rem;
    padding: 0 0.25rem 0 0.5rem;
  }
  .v-application .we .top .tab,
  .we .top .more > .button {
    padding-inline: 0.5rem;
  }
}
@media (max-width: 700px) {
  .we .top nav {
    justify-content: space-between;
  }
  .v-application .we .top .tab,
  .we .top .more > .button {
    min-width: 2.5rem;
    justify-content: center;
    padding-inline: 0.25rem;
  }
  .v-application .we .top .tab.wide-only {
    display: none;
  }
  .we .top .share > .button {
    width: 2.5rem;
    border: none;
  }
}
@media (max-width: 360px) {
  .we header.top {
    gap: 0;
    padding: 0;
  }
  .v-application .we .top .tab,
  .we .top .more > .button {
    padding-inline: 0.125rem;
    font-size: 0.875rem;
  }
}
</style>
