program thermostat.aleo;

interface band:
    low as i16;
    high as i16;

/* Shows that a reading is within a band, without showing the reading. */
function within:
    input r0 as i16.private;
    input r1 as band.public;
    gte r0 r1.low into r2;
    lte r0 r1.high into r3;
    and r2 r3 into r4;
    hash.bhp256 r0 into r5;
    output r4 as boolean.public;
    output r5 as field.public;
