// The parts of ECharts that a chart of lines needs. One that is not listed is silently not drawn.
import { CustomChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, MarkLineComponent, TooltipComponent } from "echarts/components";
import { use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";

use([CustomChart, LineChart, ScatterChart]);
use([GridComponent, MarkLineComponent, TooltipComponent, SVGRenderer]);

export { init } from "echarts/core";
