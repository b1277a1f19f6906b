package volxl.american;

/**
 * How finely a {@link Lattice} is laid, and where its levels lie.
 *
 * @param steps about how many the coarser lattice takes over the later part of the life
 * @param cuts how often the time near today is quartered
 * @param followsSpot whether a level lies on the spot, which spares a coarse grid an interpolation.
 *     Otherwise the levels are tied to the strike, so that the exercise boundary keeps its place
 *     among them as the spot moves, and differences of prices are smooth
 */
record Grid(int steps, int cuts, boolean followsSpot) {
  Grid withSteps(int otherSteps) {
    return new Grid(otherSteps, cuts, followsSpot);
  }
}
