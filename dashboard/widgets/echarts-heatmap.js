// What a heat map needs besides. Only Sweep draws one.
import { HeatmapChart } from "echarts/charts";
import { VisualMapContinuousComponent } from "echarts/components";
import { use } from "echarts/core";

use([HeatmapChart, VisualMapContinuousComponent]);

export { init } from "./echarts.js";
