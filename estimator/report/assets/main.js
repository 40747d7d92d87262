// Runs last, when every view has said which changes it follows.
import { chooseGroup, digest } from "./data.js";

chooseGroup(digest.groups[0]);
