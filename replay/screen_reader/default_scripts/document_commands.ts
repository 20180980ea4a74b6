export { BEHAVIOURS as DOCUMENT_COMMANDS } from "./behaviours.ts";
