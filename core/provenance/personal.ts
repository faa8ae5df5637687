const SIGNED_IN = new RegExp(
  [
    String.raw`\b(?:sign|log)[ -]?(?:out|off)\b|\b(?:signed|logged)[ -]in as\b`,
    'abmelden|ausloggen|angemeldet als|déconne(?:xion|cter)|connectée? en tant que|cerrar (?:la )?sesión|sesión iniciada como',
    'terminar sessão|encerrar sessão|^sair$|^esci$|disconnetti|uitloggen|afmelden|wyloguj|logga ut|logg ut|odhlásit',
    'çıkış yap|oturumu kapat|đăng xuất|^keluar$|^выйти|^выход$|вы вошли как|^вийти|αποσύνδεση',
    'ログアウト|サインアウト|退出登录|登出|注销|로그아웃|تسجيل الخروج|התנתק|लॉग आउट|साइन आउट|ออกจากระบบ',
  ].join('|'),
  'iu',
);
/** An article about signing out is not a control that does it. */
const LONGEST_CONTROL = 200;
const SESSION_NAME = /sess|auth|token|login|logged|jwt|remember|(?:^|[^a-z])(?:sid|user|account)(?:$|[^a-z])/i;
const PRIVATE_NAME = /^[^.]*$|\.(?:localhost|local|internal|intranet|lan|corp|home|home\.arpa)$/;
const PRIVATE_IPV4 =
  /^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01])|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\./;

export function saysSignedIn(text: string): boolean {
  return (text.length <= LONGEST_CONTROL || /\b(?:signed|logged) in as\b/i.test(text)) && SIGNED_IN.test(text.trim());
}

export function isSessionCookie({ name, httpOnly }: { name: string; httpOnly: boolean }): boolean {
  return httpOnly || SESSION_NAME.test(name);
}

/** Also true when the address that answered is not known. */
export function mayBePrivateNetwork(host: string, ip: string | undefined): boolean {
  if (!ip || (!host.startsWith('[') && PRIVATE_NAME.test(host))) return true;
  const bare = ip
    .toLowerCase()
    .replace(/^\[|\]$/g, '')
    .replace(/^::ffff:/, '');
  return bare.includes(':') ? !/^[23][\da-f]{3}:/.test(bare) : PRIVATE_IPV4.test(bare);
}
