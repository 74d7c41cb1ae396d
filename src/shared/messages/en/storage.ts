const atLine = '{line, plural, =0 {} other { at line #}}';

export const storage = {
  'storage.setAside': `{file} was damaged${atLine}, so it has been set aside as {copy}.`,
  'storage.damaged': `{file} is not valid JSON${atLine}, so it is ignored until that is put right.`,
  'storage.newer':
    '{file} was written by a newer Tootbell. It is left as it is, so changes will not be saved until you update.',
  'storage.unreadable': '{file} cannot be read ({code}). It is left as it is, so changes will not be saved.',
  'storage.encoding':
    '{file} is not in UTF-8 and was read as Windows-1252, so accented letters may be wrong. Save it as UTF-8.',
  'storage.wrongValues':
    '{count, plural, one {A value in {file} is not valid and is} other {# values in {file} are not valid and are}} ignored: {keys}',
  'storage.unknownKeys':
    '{count, plural, one {A key in {file} is not known and has} other {# keys in {file} are not known and have}} no effect: {keys}',
  'storage.notSaved':
    'Nothing can be saved in {folder}: {code, select, ENOSPC {the disk is full} EDQUOT {the disk quota is used up} EROFS {the disk is read-only} EACCES {permission is denied} EPERM {permission is denied} other {the system reports {code}}}. Alerts go on, but some may repeat after a restart.',
};
