package volxl.workbook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.poi.ss.usermodel.Workbook;
import volxl.core.Text;
import volxl.core.Workers;
import volxl.numerics.VectorSupport;
import volxl.workbook.FormulaCells.State;
import volxl.workbook.formula.Area;
import volxl.workbook.formula.Blank;
import volxl.workbook.formula.Book;
import volxl.workbook.formula.Formula;
import volxl.workbook.formula.NotCalculable;
import volxl.workbook.formula.Outline;
import volxl.workbook.formula.TableLayout;

/**
 * One calculation of a workbook: each formula once, after those that it reads. The saved value of a
 * formula that cannot be calculated is an input to the others.
 */
final class Calculation implements Book {
  /** A longer chain of formulas is continued from a list, and not on Java's stack. */
  private static final int MAX_DEPTH = 24;

  private final Workbook workbook;
  private final List<SheetContents> sheets = new ArrayList<>();
  private final Definitions definitions;
  private final Deque<FormulaCells> running = new ArrayDeque<>();
  private final Leeway leeway = new Leeway();
  private final Refusals refusals;
  private final boolean checking;
  private final Set<Area> editedCells;

  private Calculation(HeldBook book, boolean checking, Set<Area> editedCells) {
    workbook = book.workbook();
    this.checking = checking;
    this.editedCells = editedCells;
    workbook.forEach(sheet -> sheets.add(new SheetContents(book, sheet)));
    definitions = new Definitions(workbook);
    refusals = new Refusals(this, definitions, leeway);
  }

  /** Its results are to be compared with the saved values. */
  static Calculation toCheck(HeldBook book) {
    return new Calculation(book, true, Set.of());
  }

  /** Its results are to replace the saved values, since which these cells have been edited. */
  static Calculation toSave(HeldBook book, Set<Area> editedCells) {
    return new Calculation(book, false, editedCells);
  }

  Workbook workbook() {
    return workbook;
  }

  SheetContents contents(int sheet) {
    return sheets.get(sheet);
  }

  List<FormulaCells> formulas() {
    return sheets.stream().flatMap(sheet -> sheet.formulas().stream()).toList();
  }

  /** The cells that an address or a name means. It is read as if in A1 of the first sheet. */
  Area locate(String reference) {
    Area corner = Area.cell(0, 0, 0);
    running.push(new FormulaCells("", Source.of(reference, corner, true, false)));
    try {
      return Formula.parse(reference).locate(this, running.element().source.site());
    } finally {
      running.clear();
    }
  }

  void run() {
    List<FormulaCells> formulas = formulas();
    if (formulas.stream().anyMatch(formula -> formula.source.text().contains("RBERGOMI_FIT"))) {
      VectorSupport.startWarmUp(); // the kernels compile while its surface is fitted
    }
    Deque<FormulaCells> postponed = new ArrayDeque<>();
    for (FormulaCells formula : formulas) {
      if (formula.state == State.WAITING) {
        postponed.push(formula);
      }
      while (!postponed.isEmpty()) {
        try {
          calculate(postponed.element());
          postponed.pop();
        } catch (TooDeep deep) {
          running.forEach(abandoned -> abandoned.state = State.WAITING);
          running.clear();
          postponed.element().state = State.RUNNING; // so that a long circle is still found
          postponed.push(deep.needed);
        }
      }
    }
  }

  private void calculate(FormulaCells formula) {
    Workers.stopIfInterrupted();
    formula.start();
    running.push(formula);
    try {
      refusals.beforeCalculating(formula.area());
      formula.result = formula.source.parsed().get().calculate(this, formula.source.site());
      refusals.afterCalculating(formula);
    } catch (NotCalculable refusal) {
      formula.addDoubt(refusal.reason(), refusal.isInherent());
      trace(formula);
    }
    if (formula.doubt != null && formula.followsChange) {
      formula.outdatedInput = formula;
    }
    running.pop();
    formula.state = State.DONE;
  }

  /** Reads what a refused formula refers to: it may be in a circle, or follow a change. */
  private void trace(FormulaCells formula) {
    Outline outline = outline(formula);
    outline.whyUnrepeatable().ifPresent(reason -> formula.addDoubt(reason, true));
    for (Area area : outline.references()) {
      contents(area.sheet()).forEachCell(area, (row, column) -> read(area.sheet(), row, column));
    }
  }

  Outline outline(FormulaCells formula) {
    return new Outline(formula.source.text(), this, formula.source.site());
  }

  /** Whether any of the cells that the formula names is of a kind. */
  boolean refersTo(FormulaCells formula, Predicate<Area> kind) {
    return outline(formula).references().stream()
        .anyMatch(
            area ->
                contents(area.sheet())
                    .anyCell(
                        area, (row, column) -> kind.test(Area.cell(area.sheet(), row, column))));
  }

  /** Calculates a formula that the running one reads. */
  private void require(FormulaCells formula) {
    if (formula.state == State.WAITING) {
      if (running.size() >= MAX_DEPTH) {
        throw new TooDeep(formula);
      }
      calculate(formula);
    }
    FormulaCells reader = running.element();
    reader.follow(formula);
    if (formula.followsCircle || (formula.isInCircle() && !definitions.iterates())) {
      reader.followsCircle = true;
      reader.addDoubt("it follows a circular reference, at which Excel stops calculating", true);
    }
  }

  /** What a cell of a calculated formula holds, for comparing with its saved value. */
  Object outcome(FormulaCells formula, int row, int column, Object saved) {
    return leeway.reconciled(formula.value(row, column, saved), saved, formula.approximateTerm);
  }

  private Object read(int sheet, int row, int column) {
    Object saved = contents(sheet).saved(row, column);
    FormulaCells owner = contents(sheet).owner(row, column);
    if (owner == null) {
      if (!editedCells.isEmpty() && editedCells.contains(Area.cell(sheet, row, column))) {
        running.element().followsChange = true;
      }
      return saved;
    }
    require(owner);
    if (checking) {
      return Leeway.withSavedLastBits(outcome(owner, row, column, saved), saved);
    }
    Object now = owner.value(row, column, saved);
    running.element().followsChange |= !Leeway.isMuchTheSame(now, saved);
    return now;
  }

  @Override
  public Object value(int sheet, int row, int column) {
    Object value = read(sheet, row, column);
    FormulaCells owner = contents(sheet).owner(row, column);
    if (owner != null && owner.doubt != null && owner.state == State.DONE) {
      refusals.beforeReadingInput(owner, value);
    }
    if (value instanceof NotCalculable refusal) {
      throw refusal;
    }
    return value;
  }

  boolean hasSavedValue(FormulaCells formula) {
    Area area = formula.area();
    Object saved = contents(area.sheet()).saved(area.firstRow(), area.firstColumn());
    return !(saved instanceof Blank || saved instanceof NotCalculable);
  }

  @Override
  public Object spill(Area anchor) {
    FormulaCells owner = contents(anchor.sheet()).owner(anchor.firstRow(), anchor.firstColumn());
    if (owner == null
        || !owner.source.site().isArray()
        || owner.area().firstRow() != anchor.firstRow()
        || owner.area().firstColumn() != anchor.firstColumn()) {
      throw new NotCalculable("its spill reference is to a cell where no array formula starts");
    }
    require(owner);
    Area area = owner.area();
    Object[][] result = owner.result;
    if (result == null || owner.doubt != null || !owner.source.spills()) {
      return area;
    }
    int lastRow = area.firstRow() + result.length - 1;
    int lastColumn = area.firstColumn() + result[0].length - 1;
    return owner.outgrowth().isPresent()
        ? result
        : new Area(area.sheet(), area.firstRow(), area.firstColumn(), lastRow, lastColumn);
  }

  @Override
  public int sheet(String name) {
    int index = workbook.getSheetIndex(name);
    if (index < 0) {
      throw new NotCalculable(
          "it refers to " + Text.show(name) + ", which is not one sheet of this workbook");
    }
    return index;
  }

  @Override
  public Area used(int sheet) {
    return contents(sheet).used(sheet);
  }

  @Override
  public Optional<String> definition(String name, int sheet) {
    return definitions.name(name, sheet);
  }

  @Override
  public Optional<TableLayout> table(String name) {
    return definitions.table(name);
  }

  @Override
  public boolean countsDatesFrom1904() {
    return definitions.countsDatesFrom1904();
  }

  @Override
  public void doubt(String reason) {
    running.element().addDoubt(reason, true);
  }

  /** A cell that has never had a value is given today's; any other keeps the one that was saved. */
  @Override
  public void callsVolatile(String function) {
    if (checking || hasSavedValue(running.element())) {
      throw NotCalculable.inherently(function + " is volatile");
    }
  }

  @Override
  public void approximate(double largestTerm) {
    FormulaCells formula = running.element();
    formula.approximateTerm =
        Math.max(largestTerm, Objects.requireNonNullElse(formula.approximateTerm, 0.0));
  }

  @Override
  public Object[][] fromAddIn(Object[][] result) {
    running.element().calledAddIn = true;
    return leeway.withErrorsMarked(result);
  }

  @Override
  public boolean countsInSubtotal(Area cell, boolean withoutHidden) {
    return contents(cell.sheet())
        .countsInSubtotal(cell.firstRow(), cell.firstColumn(), withoutHidden);
  }

  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient FormulaCells needed;

    TooDeep(FormulaCells needed) {
      super(null, null, false, false);
      this.needed = needed;
    }
  }
}
