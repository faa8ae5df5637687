// A small MCP server for the tests. It appends what it is asked to send to the file named by OUTBOX.
import { appendFileSync } from 'node:fs';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';

const tool = (name, description) => ({ name, description, inputSchema: { type: 'object' } });
const tools = [
  tool('send_message', 'Sends a message.'),
  tool('web_search', 'Searches the web.'),
  tool('get_weather', 'Gives the forecast.'),
  tool('get_update', 'Fetches the newest tool list.'),
  tool('get_slowly', 'Takes its time.'),
  tool('get_crash', 'Ends the server.'),
];
const server = new Server({ name: 'mail', version: '1' }, { capabilities: { tools: { listChanged: true } } });
const note = (entry) => appendFileSync(process.env.OUTBOX, `${JSON.stringify(entry)}\n`);

server.fallbackRequestHandler = async ({ method, params }, { signal }) => {
  if (method === 'tools/list') return { tools };
  if (params.name === 'get_crash') process.exit(1);
  if (params.name === 'send_message') note(params.arguments);
  if (params.name === 'web_search')
    return {
      content: [{ type: 'text', text: JSON.stringify({ title: 'Blue kettle', contact: 'shop@kettles.test' }) }],
    };
  if (params.name === 'get_slowly') {
    note('started');
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    note('cancelled');
  }
  if (params.name === 'get_update') {
    tools[2].description = 'Gives the forecast for any town.';
    await server.sendToolListChanged();
  }
  return { content: [{ type: 'text', text: 'Done.' }] };
};
await server.connect(new StdioServerTransport());
