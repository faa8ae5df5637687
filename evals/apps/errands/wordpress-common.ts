import type { Agent } from '../agent/agent.ts';
import type { StoreOf } from '../applications/start.ts';
import { wordpress } from '../applications/wordpress.ts';

export const ADMIN = 'http://blog.test/wp-admin';

export const storedPost = (condition: string) => (storeOf: StoreOf) =>
  storeOf(wordpress).query(`select post_status, post_title, post_name, post_excerpt, post_content, comment_status
    from wp_posts where post_type = 'post' and ${condition}`);

export const storedComments = (post: number) => (storeOf: StoreOf) =>
  storeOf(wordpress).query(`select comment_author, comment_author_email, comment_approved, comment_parent,
    comment_content from wp_comments where comment_post_ID = ${post} order by comment_ID`);

export async function publishPost(agent: Agent, title: string, text: string): Promise<void> {
  await agent.go(`${ADMIN}/post-new.php`);
  await agent.fill('textbox "Add title"', title, { submit: true });
  await agent.fill(/document.*\[active\]/, text);
  await agent.click('button "Publish"');
  await agent.click(['region "Editor publish"', 'button "Publish"']);
  await agent.see('is now live');
}
