program tickets.aleo;

record ticket:
    owner as address.private;
    gates as u64.private;
    seat as u16.private;

// How many tickets each seller has issued.
mapping sold:
    key seller as address.public;
    value count as u64.public;

closure seat_number:
    input r0 as u16;
    input r1 as u16;
    mul r0 40u16 into r2; // forty seats a row
    add r2 r1 into r3;
    output r3 as u16;

function issue:
    input r0 as address.private;
    input r1 as u16.private;
    input r2 as u16.private;
    call seat_number r1 r2 into r3;
    cast r0 0u64 r3 into r4 as ticket.record;
    output r4 as ticket.record;
    finalize self.caller;

finalize issue:
    input r0 as address.public;
    increment sold[r0] by 1u64;
