// What page.html.j2 knows before any script has come: see there.
export const site = window.worldearth;
