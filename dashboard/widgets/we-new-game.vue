<template>
  <we-dialog title="Start a new game?" @close="$emit('close')">
    <p>This erases the game that you are playing. To keep it, first copy its link under Share.</p>
    <div class="bar">
      <button class="button" @click="$emit('close')">Keep playing</button>
      <button class="button main" @click="$emit('start')">Start a new game</button>
    </div>
  </we-dialog>
</template>

<script>
import WeDialog from "./we-dialog.vue";

// Asks before a game is erased.
export default {
  components: { WeDialog },
  emits: ["close", "start"],
};
</script>
