import { type MessageKey, type MessageValues, t } from '../../../shared/messages/index.ts';
import type { DoctorCheck } from '../../../shared/view.ts';

type WithRemedy<Key> = Key extends `${infer Finding extends MessageKey}.remedy` ? Finding : never;
/** Only a finding that has a remedy in the catalogue can be a fault. */
export type Fault = WithRemedy<MessageKey>;

/** The ways in which the check of one part can end. */
export function checkOf(nameKey: MessageKey, values: MessageValues = {}) {
  const name = t(nameKey, values);
  const faulty =
    (result: 'warning' | 'failed') =>
    (fault: Fault): DoctorCheck => ({
      name,
      result,
      finding: t(fault, values),
      remedy: t(`${fault}.remedy`, values),
    });
  return {
    ok: (finding: MessageKey, more?: MessageValues): DoctorCheck => ({
      name,
      result: 'ok',
      finding: t(finding, { ...values, ...more }),
      remedy: undefined,
    }),
    warning: faulty('warning'),
    failed: faulty('failed'),
  };
}
