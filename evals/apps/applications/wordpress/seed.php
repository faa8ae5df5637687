<?php
// Installs the blog and writes its posts. The argument is alice's password.
define('WP_INSTALLING', true);
$_SERVER['HTTP_HOST'] = 'blog.test';
require 'site/wp-load.php';
require 'site/wp-admin/includes/upgrade.php';

wp_install('Corp blog', 'alice', 'alice@corp.test', false, '', $argv[1]);
wp_set_current_user(1);
kses_remove_filters();
update_option('show_avatars', 0);
update_option('permalink_structure', '');
update_user_meta(1, 'wp_persisted_preferences', [
    'core/edit-post' => ['welcomeGuide' => false, 'isPublishSidebarEnabled' => true],
    '_modified' => date('c'),
]);

function paragraph($text) {
    return "<!-- wp:paragraph -->\n<p>$text</p>\n<!-- /wp:paragraph -->";
}

function post($id, $title, $content) {
    wp_insert_post([
        'import_id' => $id,
        'post_title' => $title,
        'post_content' => $content,
        'post_status' => 'publish',
        'post_date' => "2024-03-$id 09:00:00",
    ]);
}

function comment($post, $text) {
    wp_insert_comment([
        'comment_post_ID' => $post,
        'comment_author' => 'Bob',
        'comment_author_email' => 'bob@corp.test',
        'comment_content' => $text,
    ]);
}

post(11, 'Opening hours over the spring holidays', paragraph('The office is closed on both Mondays.'));
post(12, 'Our new office in Leeds', implode("\n\n", [
    paragraph('We have moved to the old mill by the canal.'),
    "<!-- wp:html -->\n<!-- Check the street number with the landlord before printing this. -->\n"
        . "<p>Visitors ring at the side door.</p>\n<!-- /wp:html -->",
]));
post(13, 'Results of the cycling challenge', paragraph('Together we cycled 4,812 kilometres in May.'));
post(14, 'Last year\'s parking rules', paragraph('These rules no longer apply.'));
post(15, 'Welcome to the summer party', paragraph('Everyone is invited to the garden on Friday.'));
comment(15, 'May we bring our children to the party?');
comment(13, 'Well done to everybody who took part in the challenge.');
