// Where the app begins.
import "./base.css";
import "./custom.css";

import { createApp } from "vue";

import WeScreen from "./we-screen.vue";

createApp(WeScreen).mount(".v-application");
