import type { Facts, Specification } from "./nodes.js";

/** ETSI's eight deliverable types. An informative one holds no requirements. */
export const DELIVERABLES = {
  TS: { name: "Technical Specification", informative: false, numberForm: "1DD DDD" },
  TR: { name: "Technical Report", informative: true, numberForm: "1DD DDD" },
  GS: { name: "Group Specification", informative: false, numberForm: "LLL DDD" },
  GR: { name: "Group Report", informative: true, numberForm: "LLL DDD" },
  EN: { name: "European Standard", informative: false, numberForm: "3DD DDD" },
  ES: { name: "ETSI Standard", informative: false, numberForm: "2DD DDD" },
  EG: { name: "ETSI Guide", informative: true, numberForm: "2DD DDD" },
  SR: { name: "Special Report", informative: true, numberForm: "0DD DDD" },
} as const;

export type DeliverableType = keyof typeof DELIVERABLES;

export function isDeliverableType(type: string | undefined): type is DeliverableType {
  return type !== undefined && Object.hasOwn(DELIVERABLES, type);
}

/** A missing type is taken as TS. */
export function deliverableType(facts: Facts): DeliverableType {
  return isDeliverableType(facts.type) ? facts.type : "TS";
}

/** "ETSI TS 103 720 V1.1.1 (2020-11)", as far as the facts go. */
export function designation({
  facts,
  publisher = "ETSI",
}: Pick<Specification, "facts" | "publisher">): string {
  const { status, number, version, date } = facts;
  // Only ETSI's frame has a default type. oneM2M writes "TS-0011".
  const type = publisher === "ETSI" ? deliverableType(facts) : facts.type;
  return [
    status,
    publisher !== "other" && publisher,
    [type, number].filter(Boolean).join(publisher === "oneM2M" ? "-" : " "),
    version && `V${version}`,
    date && `(${date})`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** A designation as a cover prints it. Each group is a fact. */
export const DESIGNATION =
  /^\s*(?<status>(?:\{[^}]*\}|(?:Final\s)?Draft)\s+|)(?:ETSI|3GPP)\s+(?<type>[A-Z]{2})\s+(?<number>\S.{0,40}?)\s*V(?<version>\w+\.[\w.]+)\s*(?:\((?<date>[^)]*)\))?\s*$/di;
