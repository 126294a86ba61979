import core.unstable.blake2s.Blake2s;

type Amount = u64;

const BIDDERS: u32 = 4;

// A bid stays sealed until its owner reveals the salt.
circuit Bid {
    bidder: address;
    amount: Amount;
    salt: [u8; 32];

    function beats(self, other: Self) -> bool {
        return self.amount > other.amount;
    }

    function seal(self, seed: [u8; 32]) -> [u8; 32] {
        return Blake2s::hash(seed, self.salt);
    }
}

/* The highest bidder wins, and pays the second highest bid. */
function main(bids: [Bid; 4], const reserve: Amount) -> (address, Amount) {
    let best = bids[0];
    let price = reserve;
    for i in 1..BIDDERS {
        if bids[i].beats(best) {
            price = best.amount > price ? best.amount : price;
            best = bids[i];
        } else if bids[i].amount > price {
            price = bids[i].amount; // the new runner-up
        }
    }
    console.assert(best.amount >= reserve);
    console.log("sold for {}", price);
    return (best.bidder, price);
}
