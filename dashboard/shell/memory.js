// What a tab keeps so that a new visit can take up the old one's place, after a restart or a reload.

export class Memory {
  constructor() {
    const arrival = performance.getEntriesByType("navigation")[0]?.type;
    this.returning = arrival === "reload" || arrival === "back_forward";
    this.links = this.take("links") || {};
    this.tables = this.take("tables") || {};
    this.uploads = [];
    // What the page had come to when it was reloaded, of which its address may know nothing yet.
    this.latest = (arrival === "reload" && this.take("latest")) || { link: null, actions: [] };
    this.store("latest", null);
  }

  // Storage may be full or forbidden. Then only a reload forgets.
  store(name, value) {
    try {
      sessionStorage.setItem(`worldearth.${name}`, JSON.stringify({ version: 1, value }));
    } catch {
      return;
    }
  }

  take(name) {
    try {
      if (!this.returning) sessionStorage.removeItem(`worldearth.${name}`);
      const { version, value } = JSON.parse(sessionStorage.getItem(`worldearth.${name}`));
      return version === 1 ? value : null;
    } catch {
      return null;
    }
  }

  noteAction({ turn, ...action }) {
    if (action.action === "upload_table") this.uploads.push({ turn, action });
  }

  noteView(view) {
    if (this.link !== view.link) {
      // The page seen last comes last, and so has its way where pages share a scenario.
      delete this.links[view.path];
      this.links[view.path] = this.link = view.link;
      this.store("links", this.links);
    }
    const answered = this.uploads.filter(({ turn }) => turn <= view.turn);
    const gone = Object.keys(this.tables).filter((parameter) => !view.tables[parameter]);
    if (!answered.length && !gone.length) return;
    this.uploads.splice(0, answered.length);
    for (const parameter of gone) delete this.tables[parameter];
    for (const { action } of answered) {
      const held = view.tables[action.parameter];
      const refused =
        view.message?.kind === "error" && this.tables[action.parameter]?.held === held;
      if (held && !refused) this.tables[action.parameter] = { held, action };
    }
    this.store("tables", this.tables);
  }

  // The actions that bring back all pages and tables.
  actions() {
    const uploads = Object.values(this.tables).map(({ action }) => action);
    return [...Object.values(this.links).map(Memory.opening), ...uploads];
  }

  static opening(link) {
    const { pathname, search } = new URL(link, location.origin);
    return { action: "open", path: pathname, query: search };
  }
}

// How far the page and each box in it are scrolled, and where the keyboard is.
export function notePlace() {
  const route = (element) =>
    element.parentElement
      ? [...route(element.parentElement), [...element.parentElement.children].indexOf(element)]
      : [];
  const scrolled = [...document.querySelectorAll("html, body *")]
    .filter((element) => element.scrollTop || element.scrollLeft)
    .map((element) => [route(element), element.scrollLeft, element.scrollTop]);
  return { scrolled, focus: document.activeElement?.id };
}

export function returnToPlace({ scrolled, focus }) {
  if (focus) document.getElementById(focus)?.focus({ preventScroll: true });
  for (const [route, left, top] of scrolled) {
    const child = (element, place) => element?.children[place];
    route.reduce(child, document.documentElement)?.scrollTo(left, top);
  }
}
