import { SUBMISSION_KINDS, type SubmissionKind } from '@gavel/auction';
import type { OrderSide, Position, RequestSide } from '@gavel/clearing';
import { IntersectionType } from '@nestjs/swagger';
import { IsDecimal, IsFlag, IsInstant, IsName, IsNested, IsOneOf, IsText } from '../http/fields';
import { MatterIdInput } from './administration.inputs';

const optional = true;
export const MAX_BATCH = 500;

export class PositionInput implements Position {
  @IsOneOf(['buy', 'sell', 'none']) side!: Position['side'];
  @IsDecimal() amount!: string;
}

class BucketInput {
  @IsName({ optional, description: 'Needed only where the credit event has several auctions' })
  bucket?: string;
}

class InstructionInput {
  @IsName({ description: 'Never published, and never shown to another dealer' }) customer!: string;
  @IsName({ optional, description: 'The PB Auction Affiliate that faces the customer' }) affiliate?: string;
  @IsInstant({ optional, description: 'When the dealer received it. Default: now' }) receivedAt?: string;
  @IsOneOf(['accepted', 'declined']) decision!: 'accepted' | 'declined';
  @IsText({ optional, description: 'Required when declining' }) reason?: string;
}

export class AffiliateInput {
  @IsName() affiliate!: string;
}

export class InitialMarketInput extends BucketInput {
  @IsDecimal() bid!: string;
  @IsDecimal() offer!: string;
}

class AmountInput extends BucketInput {
  @IsOneOf(['buy', 'sell']) side!: RequestSide;
  @IsDecimal() amount!: string;
}

export class RequestInput extends AmountInput {
  @IsNested(PositionInput, { optional, description: 'Lets compliance check the request' })
  marketPosition?: PositionInput;
}

export class CorrectionInput extends AmountInput {
  @IsNested(PositionInput, { optional, description: 'Left out, it is taken from the dealer’s books' })
  marketPosition?: PositionInput;
}

export class CustomerRequestInput extends IntersectionType(RequestInput, InstructionInput) {
  @IsFlag({ optional, description: 'Take a letter that came after the deadline' }) acceptLate?: boolean;
  @IsNested(PositionInput, { optional }) dealerSpecificMarketPosition?: PositionInput;
}

class OrderInput extends BucketInput {
  @IsName({ optional, description: 'Sending an id again replaces that order' }) orderId?: string;
  @IsOneOf(['bid', 'offer']) side!: OrderSide;
  @IsDecimal() price!: string;
  @IsDecimal() amount!: string;
}

export class CustomerOrderInput extends IntersectionType(OrderInput, InstructionInput) {}

export class LimitOrderInput extends OrderInput {
  @IsName({ optional, list: 100, description: 'The accepted customer orders that this order carries' })
  customerOrderIds?: string[];
}

export class BatchInput {
  @IsNested(CustomerRequestInput, { optional, list: MAX_BATCH }) customerRequests: CustomerRequestInput[] =
    [];
  @IsNested(InitialMarketInput, { optional, list: MAX_BATCH }) initialMarkets: InitialMarketInput[] = [];
  @IsNested(RequestInput, { optional, list: MAX_BATCH }) requests: RequestInput[] = [];
  @IsNested(CustomerOrderInput, { optional, list: MAX_BATCH }) customerOrders: CustomerOrderInput[] = [];
  @IsNested(LimitOrderInput, { optional, list: MAX_BATCH }) limitOrders: LimitOrderInput[] = [];
}

export class WithdrawalInput extends BucketInput {
  @IsOneOf(SUBMISSION_KINDS) kind!: SubmissionKind;
  @IsName({ optional, description: 'The order’s id, or for a customer’s request the customer' }) id?: string;
}

export class BallotInput extends MatterIdInput {
  @IsOneOf(['yes', 'no']) vote!: 'yes' | 'no';
}
