import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import type { Caller, Guard } from './guard.ts';
import type { Json } from './upstream.ts';

export interface OwnContext {
  guard: Guard;
  caller: Caller;
  /** The server and name behind a tool as the client knows it. */
  resolve(name: string): Promise<{ service: string; tool: string }>;
  /** Tells the client that the list of tools has changed. */
  announceTools(): void;
  runPlan(code: string): Promise<Json>;
}

export interface OwnTool {
  definition: Json;
  call(args: unknown, context: OwnContext): Promise<Json>;
}

export function ownTool<Schema extends v.GenericSchema>(
  name: string,
  description: string,
  schema: Schema,
  run: (args: v.InferOutput<Schema>, context: OwnContext) => Promise<Json>,
): [string, OwnTool] {
  const call = async (args: unknown, context: OwnContext): Promise<Json> => {
    const parsed = v.safeParse(schema, args, { abortEarly: true });
    if (parsed.success) return run(parsed.output, context);
    throw new Error(
      `The argument "${v.getDotPath(parsed.issues[0])}" of ${name} is wrong. ${parsed.issues[0].message}`,
    );
  };
  return [name, { definition: { name, description, inputSchema: toJsonSchema(schema) }, call }];
}
