// Two per cent of an amount, and at least one.
function fee(amount: u64) -> u64 {
    let share = amount / 50;
    return share > 0 ? share : 1;
}
