import type { RastCommandData, RastCommandType, Side } from '@gavel/rast';
import type { ClassConstructor } from 'class-transformer';
import * as inputs from './entry.inputs';

type EntryRoute<Type extends RastCommandType> = [
  path: string,
  input: ClassConstructor<Omit<RastCommandData[Type], 'side'> & { side?: Side }>,
  summary: string,
];

/** Everything that can be recorded on a RAST. The API's routes and `gavel record` are both made from it. */
export const ENTRY_ROUTES: { [Type in RastCommandType]: EntryRoute<Type> } = {
  GiveBuyerNotice: ['buyer-notices', inputs.BuyerNoticeInput, 'Give the Notice of Physical Settlement'],
  GiveSellerNotice: ['seller-notices', inputs.SellerNoticeInput, 'Specify what Buyer has not'],
  AmendNotice: ['amendments', inputs.AmendmentInput, 'Give a NOPS Amendment Notice'],
  CorrectDescription: ['description-corrections', inputs.ObligationDescriptionInput, 'Correct a description'],
  NotifyAssetPackage: ['asset-packages', inputs.ObligationDescriptionInput, 'Notify an Asset Package'],
  ConfirmAbleToTakeDelivery: [
    'delivery-confirmations',
    inputs.GivenInput,
    'Confirm that delivery can be taken',
  ],
  RecordDelivery: ['deliveries', inputs.DeliveryInput, 'Record a delivery'],
  RecordPayment: ['payments', inputs.PaymentInput, 'Record a payment'],
  StartBuyIn: ['buy-ins', inputs.BuyInInput, 'Give notice of a buy-in'],
  NotifyBuyInPrice: ['buy-in-prices', inputs.BuyInPriceInput, 'Notify the Buy-in Offers and price'],
  DeclareUndeliverable: ['undeliverables', inputs.UndeliverableInput, 'Declare an obligation undeliverable'],
  RecordValuation: ['valuations', inputs.ValuationInput, 'Give the Final Price of what is undeliverable'],
  RecordLoanQuotations: [
    'loan-quotations',
    inputs.LoanQuotationsInput,
    'Record the quotations for a failed loan',
  ],
  ApplyRelatedPrice: ['related-prices', inputs.RelatedPriceInput, 'Apply a Related RAST’s Final Price'],
  DesignateForLoan: ['loan-designations', inputs.LoanDesigneeInput, 'Name a designee for a loan'],
  DesignateAffiliate: [
    'affiliate-designations',
    inputs.AffiliateDesigneeInput,
    'Name an affiliate or third party',
  ],
  ConsentToDesignee: ['consents', inputs.DesignationInput, 'Consent to a designee'],
  RevokeDesignation: ['revocations', inputs.DesignationInput, 'Give a Revocation Notice'],
  NotifyFailedDelivery: ['failed-deliveries', inputs.DesignationInput, 'Give a Failed Delivery Notice'],
  ReverseEntry: ['reversals', inputs.ReversalInput, 'Reverse a wrong entry'],
};

export const ENTRY_TYPES = Object.keys(ENTRY_ROUTES) as RastCommandType[];

export function inputOf(type: RastCommandType): ClassConstructor<{ side?: Side }> {
  return ENTRY_ROUTES[type][1];
}
