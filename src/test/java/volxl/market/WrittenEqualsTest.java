package volxl.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import volxl.market.raw.Entry.Series;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;
import volxl.time.Stamp;

/** Records that write out their own equals must still compare every component. */
class WrittenEqualsTest {
  static List<List<Record>> pairsThatDifferInEverything() {
    Stamp day = Stamp.of(LocalDate.of(2026, 1, 30));
    Stamp moment = new Stamp(LocalDate.of(2026, 2, 2), LocalTime.NOON, ZoneOffset.UTC);
    return List.of(
        List.of(day, moment),
        List.of(new Header(Role.BID, null, 0), new Header(Role.ASK, OptionType.PUT, 1)),
        List.of(
            new Series(day, Double.NaN, Double.NaN, Double.NaN, "SPX", true),
            new Series(moment, 1, 2, 3, "SPXW", false)));
  }

  @ParameterizedTest
  @MethodSource("pairsThatDifferInEverything")
  void eachComponentCounts(List<Record> pair) throws ReflectiveOperationException {
    assertThat(mixed(pair, -1)).isEqualTo(pair.get(0)).hasSameHashCodeAs(pair.get(0));
    for (int index = 0; index < pair.get(0).getClass().getRecordComponents().length; index++) {
      assertThat(mixed(pair, index)).isNotEqualTo(pair.get(0));
    }
  }

  /** The first of the pair, with one component from the second. */
  private static Object mixed(List<Record> pair, int taken) throws ReflectiveOperationException {
    RecordComponent[] components = pair.get(0).getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = components[index].getAccessor().invoke(pair.get(index == taken ? 1 : 0));
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return pair.get(0).getClass().getConstructor(types).newInstance(values);
  }
}
