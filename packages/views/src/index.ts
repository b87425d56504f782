export {
  type CreateOptions,
  createView,
  type DeleteOptions,
  deleteView,
  type UpdateOptions,
  updateView,
} from "./editing.js";
export { type DetailOptions, detailView, type ListOptions, listView } from "./reading.js";
