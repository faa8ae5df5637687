const EXTENSION =
  /\.(?:exe|msi|msix|appx|bat|cmd|ps1|vbs|vbe|wsf|hta|scr|lnk|reg|jar|apk|dmg|pkg|command|deb|rpm|appimage|flatpakref|snap|run|sh|bash|zsh|crx|xpi|iso|docm|xlsm)[. ]*$/i;
const TYPE =
  /^application\/(?:x-(?:msdownload|msdos-program|msi|ms-installer|dosexec|executable|elf|mach-binary|sh|shellscript|bat|apple-diskimage|debian-package|rpm|chrome-extension|xpinstall)|vnd\.(?:microsoft\.portable-executable|android\.package-archive|debian\.binary-package)|java-archive|hta)\b/i;

/** Whether a file of this name or type is something that a computer runs. */
export function isProgram(nameOrPath: string, mimeType = ''): boolean {
  const name = nameOrPath.replace(/%([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return EXTENSION.test(name.slice(-300)) || TYPE.test(mimeType);
}
