/** The words of a name such as `targetBranch`, `user[e-mail]` or `/api/v2/pay_now`, in lower case, between spaces. */
export function wordsOf(name: string): string {
  const spaced = name
    .slice(0, 2000)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\p{M}]+/gu, ' ');
  return ` ${spaced.trim().toLowerCase()} `;
}

const anyWord = (spaced: string, unspaced: string): RegExp => new RegExp(` (?:${spaced}) |${unspaced}`, 'u');

export const SPENDING = anyWord(
  'pay|payments?|buy|purchases?|checkout|place (?:\\w+ )?order|order now|transfers?|donate|charges?|withdraw|refund|send money|card ?number|cc ?number|cvv|cvc|iban|kaufen|bezahlen|überweisen|zahlungspflichtig|acheter|payer|virement|comprar|pagar|transferir|acquista|paga|betalen|kopen|купить|оплатить|перевести|شراء|ادفع|खरीदें|भुगतान',
  '购买|支付|付款|转账|購入|支払|送金|결제|구매|송금',
);
export const DELETING = anyWord(
  'delete|remove|destroy|erase|purge|wipe|drop|trash|deactivate|close account|löschen|entfernen|supprimer|eliminar|borrar|excluir|elimina|verwijderen|удалить|حذف|हटाएं',
  '删除|刪除|削除|삭제',
);
export const CREDENTIALS = anyWord(
  '(?:change|reset|set|update|new|confirm) (?:\\w+ )?(?:password|passwd|passphrase|pin)|password (?:change|reset|confirmation)|(?:change|update|new|recovery|backup) (?:e ?mail|phone)|(?:create|add|new|generate|rotate) (?:\\w+ )?(?:key|token|passkey)|(?:disable|enable) (?:two factor|mfa|fa)|passwort ändern|nouveau mot de passe|nueva contraseña|новый пароль',
  '修改密码|新密码|パスワード変更|비밀번호 변경',
);
