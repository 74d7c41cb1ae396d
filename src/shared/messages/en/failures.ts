export const failures = {
  'failure.network': 'The server could not be reached.',
  'failure.unavailable': 'The server is not answering properly just now.',
  'failure.rate-limited': 'The server has asked for a break. Try again in a few minutes.',
  'failure.conflict': 'Something else changed this at the same moment. Try again.',
  'failure.unauthorized': 'This account is signed out. Sign in again.',
  'failure.gone': 'It is no longer on the server.',
  'failure.refused': 'The server refused.',
  'failure.refusedBecause': 'The server refused: {reason}',
  'failure.notConnected': 'This account is not connected.',
  'failure.unsupported': 'This server does not offer that.',
  'failure.unknownAccount': 'There is no account {account}.',
  'failure.unexpected': 'Something went wrong. The log has the details.',

  'certificates.unusable': 'The certificate file “{file}” cannot be used. {problem}',
  'certificates.relative': 'Give its full path.',
  'certificates.unreadable':
    '{code, select, ENOENT {There is no such file} other {It cannot be read}} ({code}).',
  'certificates.notFile': 'It is not a file.',
  'certificates.tooLarge': 'It is larger than 4 MiB.',
  'certificates.none': 'It holds no certificate.',
};
