import { expect, test } from 'vitest';
import { addDirectionMarks } from '../../../src/main/language/direction-marks.ts';

/** `<` and `>` stand for an isolate, and `!` for the right-to-left mark. */
const shown = (text: string) =>
  text.replaceAll('\u2068', '<').replaceAll('\u2069', '>').replaceAll('\u200f', '!');

test.each([
  ['a handle keeps its @', '@{acct} لم يعد يتابعك', '@{acct} left', '!<@{acct}> لم يعد يتابعك'],
  ['a hashtag keeps its #', 'في #{label}', 'in #{label}', '!في <#{label}>'],
  ['an example keeps its @', 'مثل @bo@example.org.', 'such as @bo@example.org.', '!مثل <@bo@example.org>.'],
  ['a command is copied whole', '«tootbell login {host}»', '{host}', '!«<tootbell login {host}>»'],
  ['an address stays whole', 'استخدم https://a:b@{host}.', '{host}', '!استخدم <https://a:b@{host}>.'],
  ['a file keeps its ending', 'الملف {file}.damaged', '{file}', '!الملف <{file}.damaged>'],
  ['a Latin start does not turn it around', 'Tootbell يعمل', 'Tootbell runs', '!Tootbell يعمل'],
  ['plain words need nothing', 'رد', 'Reply', 'رد'],
  ['a word for the program stays as it is', 'rtl', 'ltr', 'rtl'],
  [
    'a branch of one Latin word is no placeholder',
    'خطأ {code, select, A {PEM} other {{code}}}',
    '{code, select, A {A file} other {{code}}}',
    '!خطأ {code, select, A {PEM} other {<{code}>}}',
  ],
])('%s', (_name, message, english, marked) => {
  expect(shown(addDirectionMarks(message, english))).toBe(marked);
});
