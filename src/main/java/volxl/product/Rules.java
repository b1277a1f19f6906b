package volxl.product;

/** What a product pays, whenever it is valued. Its fixings count from its first, past or not. */
sealed interface Rules permits Stepwise, Accruing {
  /** Whether it refers to the level at its start. */
  boolean isRelative();

  /** Whether its figure is an amount of money, and not a fair vol. */
  default boolean isPaid() {
    return true;
  }
}
