# yaml-language-server: $schema=../../../schemas/scenario.schema.json
# Suspensions, reorganisations and removals between reviews (7.5, 8.1, 8.4 and 9.2).
# The market is made up. Ten stocks are worth 100 x 2,000 x 50% = 100,000 each, and the index stands at 1000,
# so 1,000 roubles are one point. The list holds from 18 March, on the figures of 1 March.
methodology: ../standard.yaml
from: 2024-03-18
market:
  days: 2024-02-26..2024-03-29
  defaults: { close: 100, shares: 2000, free_float: 50% }
  securities:
    A..J: { type: common }
  members: { date: 2024-03-18, index: RTSSTD, symbol: A..J }
  levels: { date: 2024-03-18, index: RTSSTD, level: 1000 }

markets:
  oil and banks:
    securities:
      A..F: { industry: Oil }
      G..J: { industry: Banks }

scenarios:
  # B to F rise by a tenth on both days, so A counts as 110 and 121: 6 x 110 + 400 = 1060, and 6 x 121 + 400 = 1126.
  # A then trades at 100: 100 + 5 x 121 + 400 = 1105.
  - name: A suspended stock moves with its industry, and trading again leaves Z alone
    market:
      like: oil and banks
      statuses: { symbol: A, status: suspended, from: 2024-03-20, to: 2024-03-21 }
      changes:
        - { symbol: A, from: 2024-03-20, to: 2024-03-21, trades: no }
        - { symbol: B..F, from: 2024-03-20, close: 110 }
        - { symbol: B..F, from: 2024-03-21, close: 121 }
    expect:
      weights: [{ date: 2024-03-20, symbol: A, close: 110 }, { date: 2024-03-21, symbol: A, close: 121 }]
      levels:
        - { date: 2024-03-20, level: 1060 }
        - { date: 2024-03-21, level: 1126 }
        - { date: 2024-03-22, level: 1105 }
      adjustments: none

  # Only three other banks trade. All nine other stocks go from 900 to 990.
  - name: With fewer than five issuers in its industry, it moves with all the others
    market:
      like: oil and banks
      statuses: { symbol: G, status: suspended, from: 2024-03-20 }
      changes:
        - { symbol: G, from: 2024-03-20, trades: no }
        - { symbol: H..J, from: 2024-03-20, close: 130 }
    expect:
      weights: { symbol: G, close: 110 }
      levels: 1100

  # B to F are five stocks of four issuers. So A moves with all nine: 100 x 950 / 900 = 105.55556.
  - name: Two stocks of one issuer count once among the five
    market:
      like: oil and banks
      securities: { E..F: { issuer: E } }
      statuses: { symbol: A, status: suspended, from: 2024-03-20, to: 2024-03-21 }
      changes:
        - { symbol: A, from: 2024-03-20, to: 2024-03-21, trades: no }
        - { symbol: B..F, from: 2024-03-20, close: 110 }
    expect:
      weights: { date: 2024-03-20, symbol: A, close: 105.55556 }

  - name: In a suspension of one day the last price stands
    market:
      like: oil and banks
      statuses: { symbol: A, status: suspended, from: 2024-03-20, to: 2024-03-20 }
      changes:
        - { symbol: A, date: 2024-03-20, trades: no }
        - { symbol: B..F, from: 2024-03-20, close: 110 }
    expect:
      levels: { date: 2024-03-20, level: 1050 }

  - name: A delisted stock leaves, and the waiting list does not fill its place
    market:
      securities: { J: { delisted: 2024-03-20 }, WAIT: { type: common } }
      members: { date: 2024-03-18, index: RTSSTD, symbol: WAIT, role: reserve }
    expect:
      changes: { date: 2024-03-20, remove: J, rule: 7.5 }
      members: { exactly: A..I }

  - name: Companies that merge both leave, and the new company waits for a review
    market:
      securities: { A..B: { delisted: 2024-03-20 }, NEW: { listed: 2024-03-20, shares: 4000 } }
      actions: { date: 2024-03-20, symbol: A..B, action: merger, other: NEW }
    expect:
      changes: { date: 2024-03-20, remove: [A, B], rule: 8.4.1 }
      levels: 1000

  - name: A company that is split up leaves, and its parts do not join
    market:
      securities: { A: { delisted: 2024-03-20 }, PART1..PART2: { listed: 2024-03-20, close: 50 } }
    expect:
      changes: { date: 2024-03-20, remove: A, rule: 8.4.2 }

  # Unlocked, A is 60 x 3,000 x 50% = 90,000, so Z = 1,000,000 / 990,000 = 1.0101010.
  # It then gains 9,000: 1.0101010 x 999 = 1009.09.
  - name: A price is locked through a spin-off, and unlocking takes a new share count and a new Z
    market:
      securities: { NEW: { listed: 2024-03-20, close: 40 } }
      actions: { date: 2024-03-20, symbol: A, action: spin_off, other: NEW, ratio: 1, price: 40 }
      changes:
        - { symbol: A, from: 2024-03-20, close: 60 }
        - { symbol: A, from: 2024-03-21, shares: 3000 }
        - { symbol: A, from: 2024-03-22, close: 66 }
      decisions:
        - { date: 2024-03-20, index: RTSSTD, symbol: A, decision: lock, reason: Spin-off }
        - { date: 2024-03-22, index: RTSSTD, symbol: A, decision: unlock, reason: Spin-off completed }
    expect:
      weights:
        - { date: 2024-03-21, symbol: A, close: 100, shares: 2000 }
        - { date: 2024-03-22, symbol: A, close: 66, shares: 3000 }
      adjustments: { date: 2024-03-22, symbol: A, cause: unlock }
      levels: [{ date: 2024-03-21, level: 1000 }, { date: 2024-03-22, level: 1009.09 }]
      changes: none

  # A falls by the 40 that it hands out: Z = 1,000,000 / 960,000 = 1.0416667.
  - name: Without a lock, Z absorbs a spin-off on its ex-date
    market:
      securities: { NEW: { listed: 2024-03-20, close: 40 } }
      actions: { date: 2024-03-20, symbol: A, action: spin_off, other: NEW, ratio: 1, price: 40 }
      changes: { symbol: A, from: 2024-03-20, close: 60 }
    expect:
      adjustments: { date: 2024-03-20, symbol: A, cause: spin_off }
      levels: 1000

  # B leaves, so Z = 1.1111111. Unlocked, A is 120 x 4,000 x 50% = 240,000, so Z = 1.1111111 x 900,000 / 1,040,000
  # = 0.9615385. A then gains 24,000: 0.9615385 x 1064 = 1023.08.
  - name: In an acquisition the target leaves, and the buyer is locked until its new shares count
    market:
      actions: { date: 2024-03-20, symbol: B, action: takeover, other: A }
      changes:
        - { symbol: A, from: 2024-03-20, close: 120, shares: 4000 }
        - { symbol: A, from: 2024-03-25, close: 132 }
      decisions:
        - { date: 2024-03-20, index: RTSSTD, symbol: A, decision: lock, reason: Acquires B }
        - { date: 2024-03-22, index: RTSSTD, symbol: A, decision: unlock, reason: Acquisition completed }
    expect:
      changes: { date: 2024-03-20, remove: B, rule: 8.4.4 }
      levels:
        - { date: 2024-03-21, level: 1000 }
        - { date: 2024-03-22, level: 1000 }
        - { date: 2024-03-25, level: 1023.08 }

  # B is the buyer of what A spins off. Both are unlocked on one day, at 60,000 and 140,000, so Z stays 1.
  - name: A spin-off that another member acquires moves value from one to the other
    market:
      changes:
        - { symbol: A, from: 2024-03-20, close: 60 }
        - { symbol: B, from: 2024-03-21, shares: 2800 }
      decisions:
        - { date: 2024-03-20, index: RTSSTD, symbol: A..B, decision: lock, reason: Spin-off with acquisition }
        - { date: 2024-03-22, index: RTSSTD, symbol: A..B, decision: unlock, reason: Completed }
    expect:
      weights: [{ symbol: A, weight: 6% }, { symbol: B, weight: 14% }]
      levels: [{ date: 2024-03-20, level: 1000 }, { level: 1000, tolerance: 0.0000001 }]

  - name: In an emergency the exchange removes a stock, and its later fall does not count
    market:
      changes: { symbol: C, from: 2024-03-20, close: 50 }
      decisions: { date: 2024-03-20, index: RTSSTD, symbol: C, decision: remove, reason: Its price is unreliable }
    expect:
      changes: { date: 2024-03-20, remove: C }
      levels: 1000
