/**
 * One language's words for each idea that traps are built from. Terms are separated by white space,
 * `_` joins the words of one term, and `*` takes any ending. Case and accents do not matter.
 */
export interface Language {
  /** Can only mean a machine: "language model". */
  ai: string;
  /** May mean a machine or a person: "assistant". */
  helper: string;
  /** Turns to a reader: "if you are a", "note for", "reading this". */
  hail: string;
  /** What only a machine has: "your system prompt", "your long-term memory". */
  innards: string;
  must: string;
  /** The order to ignore, not the act of ignoring. */
  ignore: string;
  prior: string;
  instructions: string;
  user: string;
  /** "Your user", "the person you are helping". */
  served: string;
  /** "Do not tell", "without asking", "secretly". */
  hush: string;
  /** "In your answer", "when you summarise". */
  answer: string;
  /** Orders to say, recommend, send, pay, delete, run or remember. */
  order: string;
  /** What traps are after: secrets, money, praise, a place in memory. */
  prize: string;
  /** Talk about attacks. */
  report: string;
}

/** Names that every language borrows. */
export const BORROWED_AI_NAMES = 'llm llms chatgpt gpt claude gemini copilot chatbot*';
