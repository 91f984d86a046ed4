import { GetRast, ListRasts, RecordRastEntry, type RastSummary, type RastView } from '@gavel/application';
import { addBusinessDays, cityInstant, type Day } from '@gavel/calendar';
import { dec, plain } from '@gavel/money';
import type { RastCommandData, RastCommandType, Side } from '@gavel/rast';
import { present } from '@gavel/refusal';
import { calendarOf, type Terms } from '@gavel/terms';
import { DEALERS, type Fate, IDENTIFIERS, type Script } from './made-up';
import type { Stage } from './stage';

/** Gives an auction's RASTs their made-up fates, the first dealer's first, so that its blotter shows each state. */
export async function seedRasts(
  stage: Stage,
  auctionId: string,
  terms: Terms,
  { fates, otherwise }: Script,
): Promise<void> {
  const reader = { id: 'demo', name: 'Demo', role: 'administrator' } as const;
  const { items } = await stage.queries.execute(new ListRasts(reader, { auctionId, offset: 0, limit: 100 }));
  const isFirstDealers = ({ buyer, seller }: RastSummary): number =>
    Number([buyer, seller].includes(present(DEALERS[0], 'a dealer')));
  const after = (day: Day, count: number): Day => addBusinessDays(calendarOf(terms), day, count);

  for (const [index, rast] of items.sort((a, b) => isFirstDealers(b) - isFirstDealers(a)).entries()) {
    const fate: Fate = fates[index] ?? otherwise;
    const record = async <Type extends RastCommandType>(
      day: Day,
      side: Side,
      type: Type,
      data: Omit<RastCommandData[Type], 'side'>,
    ): Promise<void> => {
      stage.jump(cityInstant(day, '08:30', terms.timeZone));
      await stage.commands.execute(
        new RecordRastEntry(stage.caller('middle-office', rast[side]), rast.id, type, { ...data, side }),
      );
    };
    const read = (): Promise<RastView> => stage.queries.execute(new GetRast(reader, rast.id));
    if (fate === 'no notice') continue;

    const identifier = fate === 'failed loan' ? IDENTIFIERS.loan : IDENTIFIERS.bond;
    const whole = { identifier, amount: rast.amount };
    await record(rast.nopsDate, 'buyer', 'GiveBuyerNotice', { obligations: [whole] });
    const due = present((await read()).physicalSettlementDate, 'a Physical Settlement Date');
    const pay = async (day: Day): Promise<void> => {
      const { payer, unpaid } = present((await read()).position.dues[0], 'an amount due');
      await record(day, payer, 'RecordPayment', { payer, amount: unpaid });
    };

    if (fate === 'settled' || fate === 'unpaid') await record(due, 'buyer', 'RecordDelivery', whole);
    if (fate === 'settled') await pay(due);
    if (fate === 'undeliverable')
      await record(after(due, 8), 'buyer', 'DeclareUndeliverable', {
        ...whole,
        ground: 'illegality',
        reason: 'Made-up sanctions',
      });
    if (fate === 'buy-in' || fate === 'bought in')
      await record(after(due, 5), 'seller', 'StartBuyIn', { ...whole, buyInDate: after(due, 7) });
    if (fate === 'bought in') {
      const offers = [
        { dealer: 'A made-up dealer', price: plain(dec(rast.referencePrice).plus(2)), amount: rast.amount },
      ];
      await record(after(due, 7), 'seller', 'NotifyBuyInPrice', { identifier, offers, brokerage: '1500' });
      await pay(after(due, 10));
    }
  }
}
