<template>
  <i class="icon" :role="label && 'img'" :aria-label="label" :aria-hidden="!label"
    ><svg viewBox="0 0 24 24" aria-hidden="true"><path :d="path" /></svg
  ></i>
</template>

<script>
import * as mdi from "@mdi/js";

// Of the Material Design Icons, only those that are named here are built in.
const PATHS = {
  "account-group": mdi.mdiAccountGroup,
  "account-multiple": mdi.mdiAccountMultiple,
  "arrow-down": mdi.mdiArrowDown,
  "arrow-left": mdi.mdiArrowLeft,
  "arrow-right": mdi.mdiArrowRight,
  bullhorn: mdi.mdiBullhorn,
  "check-bold": mdi.mdiCheckBold,
  "check-circle": mdi.mdiCheckCircle,
  "chevron-down": mdi.mdiChevronDown,
  "chevron-left": mdi.mdiChevronLeft,
  "chevron-right": mdi.mdiChevronRight,
  close: mdi.mdiClose,
  "dots-horizontal": mdi.mdiDotsHorizontal,
  download: mdi.mdiDownload,
  earth: mdi.mdiEarth,
  "exit-run": mdi.mdiExitRun,
  fire: mdi.mdiFire,
  "format-list-bulleted": mdi.mdiFormatListBulleted,
  handshake: mdi.mdiHandshake,
  "heart-broken": mdi.mdiHeartBroken,
  "help-circle-outline": mdi.mdiHelpCircleOutline,
  leaf: mdi.mdiLeaf,
  lock: mdi.mdiLock,
  newspaper: mdi.mdiNewspaper,
  pause: mdi.mdiPause,
  pencil: mdi.mdiPencil,
  "pin-outline": mdi.mdiPinOutline,
  play: mdi.mdiPlay,
  plus: mdi.mdiPlus,
  printer: mdi.mdiPrinter,
  qrcode: mdi.mdiQrcode,
  replay: mdi.mdiReplay,
  robot: mdi.mdiRobot,
  "scale-balance": mdi.mdiScaleBalance,
  "share-variant": mdi.mdiShareVariant,
  "skip-backward": mdi.mdiSkipBackward,
  "skip-next": mdi.mdiSkipNext,
  sleep: mdi.mdiSleep,
  thermometer: mdi.mdiThermometer,
  "thumb-down": mdi.mdiThumbDown,
  "thumb-up": mdi.mdiThumbUp,
  "timer-sand": mdi.mdiTimerSand,
  "trending-down": mdi.mdiTrendingDown,
  "trending-up": mdi.mdiTrendingUp,
  tune: mdi.mdiTune,
  undo: mdi.mdiUndo,
  vote: mdi.mdiVote,
};

// As large as the text around it. Without a `label` it is only for the eye.
export default {
  props: ["name", "label"],
  computed: {
    path() {
      if (!PATHS[this.name]) throw new Error(`Add the icon ${this.name} to we-icon.vue.`);
      return PATHS[this.name];
    },
  },
};
</script>

<style>
.icon svg {
  width: 1em;
  height: 1em;
  fill: currentcolor;
  vertical-align: -0.125em;
}
</style>
