import {
  parseBlock,
  settingNames
} from "./block/read.js";
import { remarksOf, remarksOfAsync } from "./block/remarks.js";
import { sliderValues } from "./block/slider.js";
import { embedFragment, formatBlock } from "./block/write.js";
export {
  embedFragment,
  formatBlock,
  parseBlock,
  remarksOf,
  remarksOfAsync,
  settingNames,
  sliderValues
};
