// A raffle: anyone may buy a ticket, until the draw.
import credits.aleo;

const PRICE: u64 = 1_000u64;

struct Round {
    tickets: u32,
    closes: u32,
}

program raffle.aleo {
    mapping rounds: u8 => Round;

    record Ticket {
        owner: address,
        round: u8,
    }

    @noupgrade
    constructor() {}

    fn buy(public round: u8) -> (Ticket, Final) {
        let payment = credits.aleo::transfer_public_as_signer(raffle.aleo, PRICE);
        return (
            Ticket { owner: self.signer, round },
            final {
                payment.run();
                let current = rounds.get(round);
                assert(block.height < current.closes);
                rounds.set(round, Round { tickets: current.tickets + 1u32, ..current });
            },
        );
    }
}
