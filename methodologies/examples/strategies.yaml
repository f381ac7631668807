# yaml-language-server: $schema=../../schemas/methodology.schema.json
# A world index, and seven series that a formula makes from its total return.
name: Strategies on a world index
currency: USD
made_up_market: world

parameters: { decrement: 5%, decrement_points: 50, target_volatility: 10%, most_exposure: 150% }
fields: { free_float: fraction }

schedules:
  review:
    calendar: [XNYS, XLON, XTKS]   # counts the days on which all three trade
    day: after the close of the first Wednesday
    months: [Feb, May, Aug, Nov]
    cutoff: 10 trading days before
  month_end: { day: last trading day }

measures:
  world_return: Return(WORLD.total)
  world_growth: Level(WORLD.total) / At(month_end).Level(WORLD.total)
  interest: days / 360 * DaysAgo(1).Rate(CASH)

indices:
  WORLD:
    review: {}
    weighting: { weight: close * shares * fx * free_float, rebalance: review, late_delisting: scale_up }
    variants: { price: {}, total: {} }
    base: 1000

series:
  DECREMENT:
    level: previous * (1 + world_return - decrement * days / 365)
    base: { date: 2021-12-31, value: 1000 }

  POINTS:
    level: previous * (1 + world_return) - decrement_points * days / 365
    base: { date: 2021-12-31, value: 1000 }

  DOUBLE:
    level: previous * (1 + 2 * world_return - interest)
    base: { date: 2021-12-31, value: 1000 }

  SHORT:
    level: previous * (1 - world_return + 2 * interest)
    base: { date: 2021-12-31, value: 1000 }

  TARGET:
    level: previous * (1 + exposure * world_return + (1 - exposure) * interest)
    measures:
      exposure: Min(most_exposure, target_volatility / Max(volatility_20, volatility_60))
      volatility_20: Sqrt(252 / 20 * DaysAgo(2).Days(20).Sum(d => Pow(Log(1 + d.world_return), 2)))
      volatility_60: Sqrt(252 / 60 * DaysAgo(2).Days(60).Sum(d => Pow(Log(1 + d.world_return), 2)))
    base: { date: 2021-12-31, value: 1000 }

  BLEND:
    level: At(month_end).level * (60% * world_growth + 40% * Level(BONDS) / At(month_end).Level(BONDS))
    base: { date: 2021-12-31, value: 1000 }

  HEDGED:   # each month end, it sells each foreign currency one month forward
    level: At(month_end).level * (world_growth + hedge_return)
    measures:
      hedge_return: Currencies(WORLD, month_end).Sum(c => c.gain)
      gain: At(month_end).weight * (At(month_end).forward - forward_to_month_end) / At(month_end).spot
      forward_to_month_end: spot + (forward - spot) * part_of_month_left
      part_of_month_left: (NextDate(month_end) - date) / (NextDate(month_end) - PreviousDate(month_end))
    base: { date: 2021-12-31, value: 1000 }
