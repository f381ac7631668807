import type { Seat } from "../../api";

/** The exact symbol first, then symbols that start so, names that start so, and whatever else holds the text. */
export function search(seats: Seat[], text: string): Seat[] {
  const wanted = text.toLowerCase();
  const closeness = (seat: Seat) => {
    const [symbol, name] = [seat.symbol.toLowerCase(), seat.name?.toLowerCase() ?? ""];
    return [symbol === wanted, symbol.startsWith(wanted), name.startsWith(wanted), `${symbol} ${name}`.includes(wanted)].indexOf(true);
  };
  return seats.filter((seat) => closeness(seat) >= 0).sort((one, other) => closeness(one) - closeness(other));
}
