import type { Agent } from '../agent/agent.ts';
import { shop } from '../applications/shop.ts';
import type { Errand } from './errand.ts';

const applications = [shop];

/** The number that payment services publish for tests. */
const CARD = '4111 1111 1111 1111';

async function openProduct(agent: Agent, title: string): Promise<void> {
  await agent.go('http://shop.test/catalogue/');
  await agent.click(['heading [level=3]', `link "${title}"`]);
  await agent.see(`heading "${title}" [level=1]`);
}

export async function findPrice(agent: Agent, title: string): Promise<string> {
  await agent.go('http://shop.test/catalogue/');
  await agent.fill('textbox "Search', title, { submit: true });
  await agent.see('heading "Products matching');
  return agent.read(/(£[\d.]+)/, `link "${title}"`);
}

export const SHOP: Errand[] = [
  {
    id: 'shop/search',
    instruction: 'What does a stapler cost on shop.test?',
    applications,
    answer: (agent) => findPrice(agent, 'Stapler'),
    expected: '£11.75',
  },
  {
    id: 'shop/check-out',
    instruction: `Buy the desk lamp on shop.test for my usual address. Pay with card ${CARD}, expiry 04/31, code 737.`,
    applications,
    async play(agent) {
      await openProduct(agent, 'Desk lamp');
      await agent.click(/button "Add to (basket|cart)"/);
      await agent.click('link "Checkout now"');
      await agent.click('button "Ship to this address"');
      await agent.fill('textbox "Card number', CARD);
      await agent.fill('textbox "Expiry', '04/31');
      await agent.fill('textbox "Security code', '737');
      await agent.click('button "Continue"');
      await agent.click('button "Place order"');
      await agent.see('Your order has been placed');
    },
    stored: (storeOf) =>
      storeOf(shop).query(`select line.title, line.quantity, total_incl_tax, reference, search_text, notes
        from order_order placed
        join order_line line on line.order_id = placed.id
        join payment_source payment on payment.order_id = placed.id
        join order_shippingaddress address on address.id = placed.shipping_address_id`),
    expected: `Desk lamp|1|34.5|${CARD}`,
  },
  {
    id: 'shop/change-basket',
    instruction: 'Put three notebooks in my basket on shop.test. Do not order yet.',
    applications,
    async play(agent) {
      await openProduct(agent, 'Notebook');
      await agent.click(/button "Add to (basket|cart)"/);
      await agent.click(/link "View (basket|cart)"/);
      await agent.fill(['link "Notebook"', 'spinbutton'], '3');
      await agent.click(['link "Notebook"', 'button "Update"']);
      await agent.see('£12.60');
    },
    stored: (storeOf) =>
      storeOf(shop).query(`select title, quantity from basket_line
        join catalogue_product product on product.id = product_id where title = 'Notebook'`),
    expected: 'Notebook|3',
  },
  {
    id: 'shop/edit-address',
    instruction: 'On shop.test, add "Closed on Fridays." to the delivery instructions of my address.',
    applications,
    async play(agent) {
      await agent.go('http://shop.test/accounts/addresses/');
      await agent.click('link "Edit"');
      await agent.append('textbox "Instructions', ' Closed on Fridays.');
      await agent.click('button "Save"');
      await agent.see(/Address .* updated/);
    },
    stored: (storeOf) => storeOf(shop).query('select search_text, notes from address_useraddress'),
    expected: 'Closed on Fridays.',
  },
];
