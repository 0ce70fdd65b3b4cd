export { type Block, type BlockOptions, type Settings, parseBlock, settingNames, } from "./block/read.js";
export { type Remarks, remarksOf, remarksOfAsync } from "./block/remarks.js";
export { type Slider, sliderValues } from "./block/slider.js";
export { embedFragment, formatBlock } from "./block/write.js";
