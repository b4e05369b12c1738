// Listeners that are called often are joined into one function, which is quicker than a list.
type Listener<Values extends unknown[]> = (...values: Values) => void;

export function inTurn<Values extends unknown[]>(
  first: Listener<Values> | undefined,
  second: Listener<Values>,
): Listener<Values> {
  if (!first) return second;
  return (...values) => {
    first(...values);
    second(...values);
  };
}
