import type { Day } from '@gavel/calendar';
import { type Amount, type Currency, least, payable, plain } from '@gavel/money';
import { type Contract, type Side } from './contract';
import { settlementDate } from './dates';
import { physicalSettlementAmount } from './delivery';
import { type Line, type RastPosition, unsettled } from './position';

/** Cash or obligations that one side has yet to hand to the other. */
export interface Movement {
  id: string;
  date: Day;
  from: Side;
  currency: Currency;
  /** The obligation, or null for cash. */
  identifier: string | null;
  amount: Amount;
  /** Cash that falls due only when its delivery is made. */
  againstDelivery: boolean;
}

export function movementsOf(
  contract: Contract,
  position: RastPosition,
  toDeliver: readonly Line[],
): Movement[] {
  const { currency } = contract;
  let left = unsettled(contract, position);
  const deliveries = toDeliver.flatMap((line): Movement[] => {
    const date = settlementDate(contract, position, line);
    const notional = least(left, line.openValue);
    left = left.minus(notional);
    const cash = plain(payable(physicalSettlementAmount(contract, line, notional).cash, currency));
    return [
      {
        id: `${line.id}/obligation`,
        date,
        from: 'buyer',
        currency: line.currency,
        identifier: line.identifier,
        amount: line.open,
        againstDelivery: false,
      },
      {
        id: `${line.id}/cash`,
        date,
        from: 'seller',
        currency,
        identifier: null,
        amount: cash,
        againstDelivery: true,
      },
    ];
  });
  const debts = position.dues.map(({ entry, dueDate, payer, unpaid }): Movement => ({
    id: `${entry}/due`,
    date: dueDate,
    from: payer,
    currency,
    identifier: null,
    amount: unpaid,
    againstDelivery: false,
  }));
  return [...deliveries, ...debts].filter(({ amount }) => amount !== '0');
}
