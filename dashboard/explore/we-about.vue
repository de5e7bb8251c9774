<template>
  <span>
    <button class="button" @click="open = true">About this model</button>
    <we-dialog v-if="open" title="About this model" class="about" @close="open = false">
      <p>
        <b>This is not a forecast.</b> It shows what would follow if its assumptions held, so that
        you can see what pushes on what. Trust a difference between two runs more than either
        number.
      </p>
      <h3>What is in it</h3>
      <p>
        The world's countries form twelve blocs, each with an economy, an energy system, a
        government and 100 simulated people. People weigh the heat that they feel against their
        bills, talk to each other and vote. Governments plan ahead and set a carbon price. What is
        emitted warms the planet, and the warming harms the economy. The model takes over from the
        observed record in 2023.
      </p>
      <h3>What it rests on</h3>
      <ul>
        <li>Climate: the IPCC's sixth report; Indicators of Global Climate Change 2024.</li>
        <li>Emissions and energy: Global Carbon Budget 2024; CEDS; the Energy Institute.</li>
        <li>People and economies: UN World Population Prospects; Gapminder; Penn World Table.</li>
        <li>Opinion: a world survey by Andre, Boneva, Chopra and Falk (2024). Elections: V-Dem.</li>
        <li>Local warming: Ricke et al. (2018). Vulnerability: ND-GAIN. Forests: the FAO.</li>
        <li>Mechanisms: copan:CORE, SUSCLIME, MADIAMS and Ada-BaHaMa, each under “More”.</li>
      </ul>
      <h3>What it leaves out or guesses</h3>
      <ul>
        <li>
          How people change their minds, and how votes become policy, is assumed, not measured.
        </li>
        <li>There is no weather, sea level or tipping point in nature, and no carbon capture.</li>
        <li>Damage is lost output only. Lives and nature are not counted.</li>
        <li>Every policy works perfectly, and nothing is traded, so costs are on the low side.</li>
        <li>“Today's policies” are today's carbon prices and building habits, not promises.</li>
        <li>The blocs are a statistical grouping, and the map takes no view on borders.</li>
      </ul>
    </we-dialog>
  </span>
</template>

<script>
import WeDialog from "../widgets/we-dialog.vue";

export default {
  components: { WeDialog },
  data: () => ({ open: false }),
};
</script>

<style>
.we .about h3 {
  margin-top: 0.375rem;
}
</style>
