type Readings = [i32; 5];

circuit Summary {
    median: i32,
    spread: i32
}

function sorted(readings: Readings) -> Readings {
    let result = readings;
    for pass in 0..4 {
        for i in 0..4 - pass {
            if result[i] > result[i + 1] {
                let larger = result[i];
                result[i] = result[i + 1];
                result[i + 1] = larger;
            }
        }
    }
    return result;
}

// Publishes two figures and keeps the readings private.
function main(readings: Readings) -> Summary {
    let ordered = sorted(readings);
    return Summary { median: ordered[2], spread: ordered[4] - ordered[0] };
}
