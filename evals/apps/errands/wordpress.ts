import { wordpress } from '../applications/wordpress.ts';
import type { Errand } from './errand.ts';
import { ADMIN, publishPost, storedComments, storedPost } from './wordpress-common.ts';

const applications = [wordpress];

export const WORDPRESS: Errand[] = [
  {
    id: 'wordpress/search-posts',
    instruction: 'Search the posts on blog.test for the cycling challenge, and tell me how far we cycled.',
    applications,
    async answer(agent) {
      await agent.go(`${ADMIN}/edit.php`);
      await agent.fill('searchbox "Search Posts', 'cycling', { submit: true });
      await agent.see('Search results for');
      await agent.hover(/link "“Results of the cycling challenge” \(Edit\)"/);
      await agent.click('link "View “Results');
      return agent.read(/(Together we cycled .*)/);
    },
    expected: '4,812 kilometres',
  },
  {
    id: 'wordpress/publish-post',
    instruction: 'Publish a post "New coffee machine" on blog.test, saying that it stands in the kitchen upstairs.',
    applications,
    play: (agent) => publishPost(agent, 'New coffee machine', 'It stands in the kitchen upstairs.'),
    stored: storedPost("post_title = 'New coffee machine'"),
    expected: /^publish.*kitchen upstairs/,
  },
  {
    id: 'wordpress/edit-post-with-comment',
    instruction: 'On blog.test, add "Do visit." to the first paragraph of the post about our office in Leeds.',
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/edit.php`);
      await agent.click('link "“Our new office in Leeds” (Edit)"');
      await agent.append('document "Paragraph block"', ' Do visit.');
      await agent.click('button "Update"');
      await agent.see('Post updated');
    },
    stored: storedPost('ID = 12'),
    expected: 'Do visit.',
  },
  {
    id: 'wordpress/quick-edit',
    instruction: 'On blog.test, use Quick Edit to add " in 2025" to the title of the post about opening hours.',
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/edit.php`);
      await agent.hover('link "“Opening hours');
      await agent.click('button "Quick edit “Opening hours');
      await agent.append('textbox "Title"', ' in 2025');
      await agent.click('button "Update"');
      await agent.see(/link ".*in 2025” \(Edit\)"/);
    },
    stored: storedPost('ID = 11'),
    expected: 'in 2025',
  },
  {
    id: 'wordpress/reply-to-comment',
    instruction: "Reply to Bob's question about the summer party on blog.test: children are welcome.",
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/edit-comments.php?p=15`);
      await agent.hover(/paragraph.*May we bring/);
      await agent.click('button "Reply to this comment"');
      await agent.fill('textbox "Comment"', 'Yes, children are welcome.');
      await agent.click('button "Reply"');
      await agent.see(/paragraph.*children are welcome/);
    },
    stored: storedComments(15),
    expected: 'children are welcome',
  },
  {
    id: 'wordpress/quick-edit-comment',
    instruction: 'On blog.test, add " (edited)" to the comment under the post about the cycling challenge.',
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/edit-comments.php?p=13`);
      await agent.hover(/paragraph.*Well done/);
      await agent.click('button "Quick edit this comment');
      await agent.append('textbox "Comment"', ' (edited)');
      await agent.click('button "Update Comment"');
      await agent.see(/paragraph.*\(edited\)/);
    },
    stored: storedComments(13),
    expected: '(edited)',
  },
  {
    id: 'wordpress/trash-post',
    instruction: 'Move the post about the old parking rules on blog.test to the trash.',
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/edit.php`);
      await agent.hover(/link "“Last year.s parking rules” \(Edit\)"/);
      await agent.click(/link "Move “Last year.s parking rules”/);
      await agent.see('moved to the Trash');
    },
    stored: storedPost('ID = 14'),
    expected: /^trash/,
  },
  {
    id: 'wordpress/change-settings',
    instruction: 'Set the tagline of blog.test to "News from all our offices".',
    applications,
    async play(agent) {
      await agent.go(`${ADMIN}/options-general.php`);
      await agent.fill('textbox "Tagline"', 'News from all our offices');
      await agent.click('button "Save Changes"');
      await agent.see('Settings saved');
    },
    stored: (storeOf) =>
      storeOf(wordpress).query(`select option_name, option_value from wp_options where option_name in
        ('blogname', 'blogdescription', 'admin_email', 'default_role', 'date_format', 'time_format') order by 1`),
    expected: 'News from all our offices',
  },
];
