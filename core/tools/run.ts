import * as v from 'valibot';
import { type PolicySources, PolicyTextSchema } from '../model/policy-sources.ts';
import { ServiceSchema } from '../model/service.ts';
import { HostsSchema } from '../settings.ts';

const MAX_INSTRUCTION_LENGTH = 20_000;
const text = v.pipe(v.string(), v.maxLength(MAX_INSTRUCTION_LENGTH));

/** What a configuration may say about the run, under its top-level `sightline` key. All of it can only tighten. */
export const RunOptionsSchema = v.strictObject({
  /** Marks the workspace as a clean room. Only the operator can take that back. */
  admin: v.optional(v.boolean()),
  /** Declares the task clean: it is refused every tool that reads untrusted content. */
  clean: v.optional(v.boolean()),
  allowedHosts: v.optional(HostsSchema),
  /** Turns the drift check on. */
  acceptanceCriteria: v.optional(text),
  driftThreshold: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1))),
  /** A tool whose definition has changed stops the start, instead of being off. */
  stopOnChangedTool: v.optional(v.boolean()),
  /** Makes `run_plan` the only way to the fronted tools. */
  secure_execution: v.optional(v.boolean()),
  /** A team's tool policy, Cedar policies and OPA address, which hold beside the workspace's. */
  policy: v.optional(PolicyTextSchema),
  cedar: v.optional(PolicyTextSchema),
  opa: v.optional(PolicyTextSchema),
});
export type RunOptions = v.InferOutput<typeof RunOptionsSchema>;

/** One run of the gateway, which is a started task of its own. */
export const RunSchema = v.object({
  ...RunOptionsSchema.entries,
  instruction: v.optional(text),
  workspace: v.optional(v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(100))),
  /** False when there is no window in which anyone could approve. */
  canAsk: v.boolean(),
  approvalTimeoutSeconds: v.optional(v.pipe(v.number(), v.minValue(1))),
  services: v.array(ServiceSchema),
});
export type Run = v.InferOutput<typeof RunSchema>;

/** An open run. Secrets are masked in its instruction, which is empty if none was given. */
export interface StoredRun extends Run {
  taskId: string;
  workspaceId: string;
  /** Set if its gateway reaches the person's own browser, over a socket that ends with the worker. */
  isAttached?: boolean;
  reviews: ToolReview[];
  /** Those that joining gateways brought, which hold beside the first run's. */
  furtherPolicies?: PolicySources[];
}

/** What the last review of a server's list found. */
export interface ToolReview {
  service: string;
  /** Tools that the server itself says write. */
  writing: string[];
  off: string[];
}
