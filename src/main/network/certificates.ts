import { X509Certificate } from 'node:crypto';
import os from 'node:os';
import path from 'node:path';
import tls, { type SecureContext } from 'node:tls';
import { t, tEnglish } from '../../shared/messages/index.ts';
import { errorMessage } from '../runtime/errors.ts';
import type { Log } from '../runtime/ports.ts';
import { readCertificates } from './certificate-files.ts';
import type { Environment } from './proxy-choice.ts';

interface Authority {
  pem: string;
  validFrom: number;
  validTo: number;
}

/** The authorities to trust: Node's own, those in `caFile`, and the system's once they are asked for. */
export class Trust {
  private system: Authority[] | undefined;
  private reading: Promise<Authority[]> | undefined;
  private extra: Promise<Authority[]> | undefined;
  private added: { key: string; authorities: Authority[] } | undefined;
  private cached: { key: string; context: SecureContext } | undefined;

  constructor(
    private readonly env: Environment,
    private readonly log: Log,
  ) {}

  get hasSystemAuthorities(): boolean {
    return this.system !== undefined;
  }

  /** `caFile` is read for each connection, so putting it right needs no restart. */
  async context(caFile: string): Promise<SecureContext> {
    // Naming any authority replaces Node's whole list, NODE_EXTRA_CA_CERTS included.
    this.extra ??= readCertificates(this.env.NODE_EXTRA_CA_CERTS).then(({ certificates }) =>
      beyondNodesOwn(certificates),
    );
    const others = [...(await this.extra), ...(await this.fromCaFile(caFile)), ...(this.system ?? [])];
    // OpenSSL would take an expired copy from this list over the valid one that a server sends.
    const now = Date.now();
    const current = others.flatMap(({ pem, validFrom, validTo }) =>
      validFrom <= now && now <= validTo ? pem : [],
    );
    const key = current.join();
    if (this.cached?.key !== key) {
      this.cached = { key, context: tls.createSecureContext({ ca: [...tls.rootCertificates, ...current] }) };
    }
    return this.cached.context;
  }

  /** Reading them can take macOS 40 s, so it waits until a server needs one. Says whether any is new. */
  async addSystemAuthorities(): Promise<boolean> {
    this.reading ??= import('./system-certificates.ts')
      .then(({ systemCertificates }) => systemCertificates(this.env))
      .then(beyondNodesOwn);
    try {
      this.system = await this.reading;
      return this.system.length > 0;
    } catch (error) {
      this.reading = undefined;
      this.log.warn('the system’s authorities could not be read', { cause: errorMessage(error) });
      return false;
    }
  }

  private async fromCaFile(caFile: string): Promise<Authority[]> {
    const { certificates, problem } = await readCaFile(caFile);
    const key = problem ? `${caFile}: ${JSON.stringify(problem)}` : certificates.join();
    if (this.added?.key !== key) {
      if (problem)
        this.log.warn('the caFile setting is ignored', { file: caFile, problem: tEnglish(...problem) });
      this.added = { key, authorities: beyondNodesOwn(certificates) };
    }
    return this.added.authorities;
  }
}

/** Leaves out repeats, what Node trusts anyway and what is damaged. */
function beyondNodesOwn(certificates: string[]): Authority[] {
  if (certificates.length === 0) return [];
  const compact = (pem: string) => pem.replace(/\s/g, '');
  const distinct = new Map(certificates.map((pem) => [compact(pem), pem]));
  for (const pem of tls.rootCertificates) distinct.delete(compact(pem));
  return [...distinct.values()].flatMap((pem) => {
    try {
      const { validFrom, validTo } = new X509Certificate(pem);
      return { pem, validFrom: Date.parse(validFrom), validTo: Date.parse(validTo) };
    } catch {
      return [];
    }
  });
}

/** Why a `caFile` setting is of no use, in words. An empty one is fine. */
export async function caFileProblem(file: string): Promise<string | undefined> {
  const { problem } = await readCaFile(file);
  return problem && t('certificates.unusable', { file, problem: t(...problem) });
}

/** Takes `~` and the quotes of a copied path. A relative path would trust whatever lies where the app was started. */
async function readCaFile(typed: string): ReturnType<typeof readCertificates> {
  const file = typed
    .replace(/^"(.*)"$/, '$1')
    .replace(/^(~|\$HOME|%USERPROFILE%)(?=[/\\])/, () => os.homedir());
  if (file && !path.isAbsolute(file)) return { certificates: [], problem: ['certificates.relative'] };
  return readCertificates(file);
}
