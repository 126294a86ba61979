// A raffle: anyone may buy a ticket.
program raffle.aleo;

record Ticket:
    owner as address.private;
    round as u8.private;

mapping sold:
    key as u8.public;
    value as u32.public;

function buy:
    input r0 as u8.public;
    cast self.signer r0 into r1 as Ticket.record;
    async buy r0 into r2;
    output r1 as Ticket.record;
    output r2 as raffle.aleo/buy.future;

finalize buy:
    input r0 as u8.public;
    get.or_use sold[r0] 0u32 into r1;
    add r1 1u32 into r2;
    set r2 into sold[r0];

constructor:
    assert.eq edition 0u16;
