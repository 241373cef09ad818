package measures

test Measured {
  measure when: Integer
  require when == 1
  measure option: Integer
  require option == 2
  measure product: Integer
  require product == 3
  measure needs: Integer
  require needs == 4
  measure extends: Integer
  require extends == 5
  measure reverse: Integer
  require reverse == 6
  measure of: Integer
  require of == 7
  measure at: Integer
  require at == 8
  measure as: Integer
  require as == 9
  measure in: Integer
  require in == 10
  measure pi: Integer
  require pi == 11
  measure exp: Integer
  require exp == 12
  measure ln: Integer
  require ln == 13
  measure log10: Integer
  require log10 == 14
  measure sin: Integer
  require sin == 15
  measure cos: Integer
  require cos == 16
  measure tan: Integer
  require tan == 17
  measure asin: Integer
  require asin == 18
  measure acos: Integer
  require acos == 19
  measure atan: Integer
  require atan == 20
  measure atan2: Integer
  require atan2 == 21
  measure floor: Integer
  require floor == 22
  measure ceil: Integer
  require ceil == 23
  measure map: Integer
  require map == 24
  measure items: Integer
  require items == 25
  measure dB: Integer
  require dB == 26
  measure dBm: Integer
  require dBm == 27
  measure dBW: Integer
  require dBW == 28
  measure linear: Integer
  require linear == 29
  measure kelvin: Integer
  require kelvin == 30
  measure min: Integer
  require min == 31
  measure max: Integer
  require max == 32
  measure nominal: Integer
  require nominal == 33
  measure rate: Integer
  require rate == 34
  measure missionTime: Integer
  require missionTime == 35
  measure revision: Integer
  require revision == 36
  measure mode: Integer
  require mode == 37
  measure oneOf: Integer
  require oneOf == 38
  measure FIT: Integer
  require FIT == 39
  measure USD: Integer
  require USD == 40
  measure kind: Integer
  require kind == 41
  measure affectedBy: Integer
  require affectedBy == 42
  measure includedBy: Integer
  require includedBy == 43
  measure evolvedBy: Integer
  require evolvedBy == 44
  measure dependedOnBy: Integer
  require dependedOnBy == 45
  measure seenBy: Integer
  require seenBy == 46
}

run Measuring {
  date: 2026-11-03
  Measured passed {
    when: 1,
    option: 2,
    product: 3,
    needs: 4,
    extends: 5,
    reverse: 6,
    of: 7,
    at: 8,
    as: 9,
    in: 10,
    pi: 11,
    exp: 12,
    ln: 13,
    log10: 14,
    sin: 15,
    cos: 16,
    tan: 17,
    asin: 18,
    acos: 19,
    atan: 20,
    atan2: 21,
    floor: 22,
    ceil: 23,
    map: 24,
    items: 25,
    dB: 26,
    dBm: 27,
    dBW: 28,
    linear: 29,
    kelvin: 30,
    min: 31,
    max: 32,
    nominal: 33,
    rate: 34,
    missionTime: 35,
    revision: 36,
    mode: 37,
    oneOf: 38,
    FIT: 39,
    USD: 40,
    kind: 41,
    affectedBy: 42,
    includedBy: 43,
    evolvedBy: 44,
    dependedOnBy: 45,
    seenBy: 46,
  }
}
