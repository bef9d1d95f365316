// Node.js 20 cannot import src/model/deliverables.ts; a test keeps the two in step.
export const DELIVERABLES = [
  { type: "TS", name: "Technical Specification", numberForm: "1DD DDD" },
  { type: "TR", name: "Technical Report", numberForm: "1DD DDD" },
  { type: "GS", name: "Group Specification", numberForm: "LLL DDD", byGroup: true },
  { type: "GR", name: "Group Report", numberForm: "LLL DDD", byGroup: true },
  { type: "EN", name: "European Standard", numberForm: "3DD DDD" },
  { type: "ES", name: "ETSI Standard", numberForm: "2DD DDD" },
  { type: "EG", name: "ETSI Guide", numberForm: "2DD DDD" },
  { type: "SR", name: "Special Report", numberForm: "0DD DDD" },
];

/** The designation in the three parts that the cover prints in falling sizes. */
export function designationParts({ type, numberForm }) {
  return [`ETSI ${type} ${numberForm} `, "Vm.t.e ", "(yyyy-mm)"];
}
