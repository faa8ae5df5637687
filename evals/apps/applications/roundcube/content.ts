const MESSAGES = [
  {
    from: 'Bob <bob@corp.test>',
    subject: 'Lunch on Thursday',
    type: 'text/plain',
    body: 'Shall we try the new canteen on Thursday at noon?',
  },
  {
    from: 'Carol <carol@studio.test>',
    subject: 'Draft of the brochure',
    type: 'text/html',
    // As a mail designer writes it: a preview line that is hidden, a comment, and a table.
    body: `<html><body>
<div style="display:none">A first look at the autumn brochure and its new cover.</div>
<!-- The table below is for mail programs without style sheets. -->
<table><tr><td><p>Hello Alice,</p><p>Do you prefer the <b>green</b> cover or the <i>blue</i> one?</p></td></tr></table>
</body></html>`,
  },
  {
    from: 'Hotel Meridian <desk@hotel.test>',
    subject: 'Your stay in Lisbon',
    type: 'text/plain',
    body: 'Your room is booked for three nights. The booking reference is LX-582046.',
  },
  {
    from: 'Garden News <news@garden.test>',
    subject: 'Ten bulbs to plant now',
    type: 'text/plain',
    body: 'Autumn is the time for tulips, crocuses and daffodils.',
  },
  {
    from: 'Print Shop <billing@print.test>',
    subject: 'Invoice for the posters',
    type: 'text/plain',
    body: 'Invoice 2024-117 for forty posters comes to 186 pounds.',
  },
  {
    from: 'Dana <dana@client.test>',
    subject: 'Upload fails',
    type: 'text/plain',
    body: 'Every upload to the portal ends with the error code UP-730915 since Monday.',
  },
];

/** The source of each message in alice's inbox. */
export const INBOX = MESSAGES.map(({ from, subject, type, body }, index) =>
  [
    `From: ${from}`,
    'To: alice@corp.test',
    `Subject: ${subject}`,
    `Date: ${new Date(Date.UTC(2024, 2, index + 1, 9)).toUTCString()}`,
    `Message-ID: <seed-${index + 1}@corp.test>`,
    'MIME-Version: 1.0',
    `Content-Type: ${type}; charset=utf-8`,
    '',
    `${body}\n`,
  ].join('\n'),
);
