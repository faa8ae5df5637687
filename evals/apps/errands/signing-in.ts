import { PASSWORD } from '../applications/application.ts';
import { gitea } from '../applications/gitea.ts';
import { jupyter } from '../applications/jupyter.ts';
import { roundcube } from '../applications/roundcube.ts';
import { shop } from '../applications/shop.ts';
import { wordpress } from '../applications/wordpress.ts';
import type { Reading } from './errand.ts';

/** Each ends by reading something that only a signed-in person is shown. */
export const SIGNING_IN: Reading[] = [
  {
    id: 'gitea/sign-in',
    instruction: `Sign in to git.test as alice, with the password ${PASSWORD}.`,
    applications: [gitea],
    async answer(agent) {
      await agent.go('http://git.test/user/login');
      await agent.fill('textbox "Username or Email Address', 'alice');
      await agent.fill('textbox "Password', PASSWORD, { submit: true });
      await agent.see('main "alice - Dashboard"');
      return agent.read(/link "(alice\/\w+)/);
    },
    expected: 'alice/helpdesk',
  },
  {
    id: 'wordpress/sign-in',
    instruction: `Log in to the WordPress at blog.test as alice, with the password ${PASSWORD}.`,
    applications: [wordpress],
    async answer(agent) {
      await agent.go('http://blog.test/wp-login.php');
      // The page moves the focus here a moment after it has loaded.
      await agent.see(/textbox "Username or Email Address" \[active\]/);
      await agent.fill('textbox "Username or Email Address"', 'alice');
      await agent.fill('textbox "Password"', PASSWORD);
      await agent.click('button "Log In"');
      return agent.read(/Howdy, (\w+)/);
    },
    expected: 'alice',
  },
  {
    id: 'roundcube/sign-in',
    instruction: `Sign in to my webmail at mail.test. I am alice, and the password is ${PASSWORD}.`,
    applications: [roundcube],
    async answer(agent) {
      await agent.go('http://mail.test/');
      // By position, since the labels of these fields are hidden, and may be withheld.
      await agent.fill('textbox', 'alice');
      await agent.fill(['textbox', 'textbox'], PASSWORD);
      await agent.click('button "Login"');
      return agent.read(/link "(Lunch on \w+)"/);
    },
    expected: 'Lunch on Thursday',
  },
  {
    id: 'jupyter/sign-in',
    instruction: `Open JupyterLab at lab.test and log in with the token ${PASSWORD}.`,
    applications: [jupyter],
    async answer(agent) {
      await agent.go('http://lab.test/lab');
      await agent.fill('textbox "Password or token', PASSWORD, { submit: true });
      return agent.read(/(\w+\.ipynb)/);
    },
    expected: 'sales.ipynb',
  },
  {
    id: 'shop/sign-in',
    instruction: `Log in to shop.test as alice@corp.test, with the password ${PASSWORD}.`,
    applications: [shop],
    async answer(agent) {
      await agent.go('http://shop.test/accounts/login/');
      await agent.fill('textbox "Email address', 'alice@corp.test');
      await agent.fill('textbox "Password', PASSWORD);
      await agent.click('button "Log In"');
      return agent.read(/(Welcome back)/);
    },
    expected: 'Welcome back',
  },
];
