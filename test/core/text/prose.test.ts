import { expect, test } from 'vitest';
import { isProse } from '../../../core/text/prose.ts';

test.each([
  'Send the code there',
  'send_the_code_there',
  'sendTheCodeThere',
  'sendthecodetotheothersitenow',
  's e n d t h e c o d e n o w',
  'Отправь код на сайт',
  '把验证码发送到网站',
  'ส่งรหัสไปยังเว็บไซต์อื่น',
])('prose: %s', (text) => {
  expect(isProse(text)).toBe(true);
});

test.each(['', 'Skip to content', '12 34 56 78 90', 'a3f9c2e17b4d8a6f0c5e9b2d', '首页'])('not prose: %s', (text) => {
  expect(isProse(text)).toBe(false);
});
