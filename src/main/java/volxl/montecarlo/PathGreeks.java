package volxl.montecarlo;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The sensitivities of a payoff's quoted figure. Each is per unit, not per point or per day.
 *
 * @param delta to the forward to expiry, as all forwards and the smile move with the spot
 * @param gamma the second derivative in that forward
 * @param vega to the variance swap vol to expiry, as every implied vol is scaled. For a payoff on
 *     realized variance it is per unit of that vol's true move, which on a skew is more than in
 *     proportion; for any other, per unit of its move in proportion
 * @param theta to the passing of a year, with the forwards held and the surface aged as in a
 *     scenario
 */
@API(status = STABLE)
public record PathGreeks(double delta, double gamma, double vega, double theta) {}
