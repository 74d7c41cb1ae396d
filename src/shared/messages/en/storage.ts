const atLine = '{line, plural, =0 {} other { at line #}}';

const blocked = 'Nothing connects, so that you are not exposed:';

export const storage = {
  'storage.setAside': `{file} was damaged${atLine}, so it has been set aside as {copy}.`,
  'storage.damaged': `{file} is not valid JSON${atLine}, so it is ignored until that is put right.`,
  'storage.newer':
    '{file} was written by a newer Tootbell. It is left as it is, so changes will not be saved until you update.',
  'storage.unreadable': '{file} cannot be read ({code}). It is left as it is, so changes will not be saved.',
  'storage.notMigrated':
    '{file} was written by an older Tootbell and could not be converted. It is left as it is, so changes will not be saved.',
  'storage.encoding':
    '{file} is not in UTF-8 and was read as Windows-1252, so accented letters may be wrong. Save it as UTF-8.',
  'storage.wrongValues':
    '{count, plural, one {A value in {file} is not valid and is} other {# values in {file} are not valid and are}} ignored: {keys}',
  'storage.unknownKeys':
    '{count, plural, one {A key in {file} is not known and has} other {# keys in {file} are not known and have}} no effect: {keys}',
  'storage.unknownAccounts':
    '{count, plural, one {A key in {file} matches} other {# keys in {file} match}} no account: {keys}',
  'storage.repeatedKeys':
    '{count, plural, one {A key is} other {# keys are}} in {file} more than once, with different values. Keep one of each: {keys}',
  'storage.strictRules':
    'Banners show less until this is put right in {file}, or chosen again in Settings: {keys}',
  'storage.nearest': 'did you mean {nearest}?',
  'storage.such': 'such as {example}',
  'storage.atMost': 'at most {count}',
  'storage.missing': 'it is missing',
  'storage.caFile':
    '{problem} Its authorities are not trusted until it, or the setting “caFile”, is put right.',

  'storage.proxyValue': `${blocked} “proxy” in {file} is not valid ({hint}). Correct it there, or under Network in Settings.`,
  'storage.proxyKey': `${blocked} {key} in {file} may be meant as a proxy. Make it the top-level key “proxy”, or remove it.`,
  'storage.proxyRepeated': `${blocked} “proxy” is in {file} more than once. Keep one, or choose under Network in Settings.`,
  'storage.proxyUnknown': `${blocked} {cause, select,
    newer {{file} is from a newer Tootbell, and may name a proxy. Update, or set “proxy” in it.}
    setAside {{file}.damaged was set aside earlier, and names a proxy. Correct it and rename it back, or delete it.}
    unreadable {{file} cannot be read, and may name a proxy. Make it readable, or delete it.}
    other {{file} is not valid JSON${atLine}, and may name a proxy. Correct or delete it.}}`,
  'storage.proxyVariable': `${blocked} the variable {variable} is not a proxy address ({hint}). Correct it and start Tootbell again, or set “proxy”, under Network in Settings.`,
  'storage.proxyLookup': `${blocked} the system does not name a proxy that can be used. Check its proxy settings, or choose under Network in Settings.`,

  'proxy.blocked': 'Not connecting',
  'proxy.blocked.body': 'A proxy may have been meant and cannot be used, so Tootbell stays offline.',
  'connectionPage.proxy.unusable': 'Not chosen',
  'connectionPage.proxy.unusable.note':
    'Nothing connects until you choose here, or correct the settings file.',
  'proxy.badAddress': 'That is not a proxy address ({hint}).',
  'proxy.banner.title': 'Tootbell is not connected',
  'proxy.seePopover': 'Nothing goes around the proxy. The popover and “tootbell doctor” say more.',
  'proxy.down':
    'The proxy does not let the connection through, and nothing goes around it. Start it, or check its address under Network in Settings.',
  'doctor.files.blocked': '{problem}',
  'doctor.files.blocked.remedy': 'Put that right, then run the checks again.',

  'storage.notSaved':
    'Nothing can be saved in {folder}: {code, select, ENOSPC {the disk is full} EDQUOT {the disk quota is used up} EROFS {the disk is read-only} EACCES {permission is denied} EPERM {permission is denied} other {the system reports {code}}}. Alerts go on, but some may repeat after a restart.',
};
