package volxl.functions;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.Options;
import volxl.core.Table;
import volxl.engine.Engine;
import volxl.market.TermTable;
import volxl.market.reader.ChainReader;
import volxl.market.table.TableSource;
import volxl.time.Stamp;

/** All that a chain is read from. A command and a sheet that give the same share one reading. */
@API(status = INTERNAL)
public record ChainSource(
    TableSource table, @Nullable Stamp date, Options options, Table dividends, Table rates) {
  /** The chain's handle. */
  public String read() {
    return Engine.shared()
        .handleOf(
            "quotes",
            ChainReader.ALGORITHM,
            List.of(
                table.contents(),
                Optional.ofNullable(date).map(Stamp::toString),
                options,
                bare(TermTable.dividends(dividends)),
                bare(TermTable.rates(rates))),
            () -> ChainReader.readAt(table.cells(), date, options, dividends, rates));
  }

  /** Headers and blank rows do not change the chain. */
  private static Table bare(List<TermTable.Row> rows) {
    return Table.of(
        rows.stream()
            .<@Nullable Object[]>map(row -> new Object[] {row.term(), row.value()})
            .toList());
  }
}
