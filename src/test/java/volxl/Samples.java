package volxl;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.american.Stock;
import volxl.core.Options;
import volxl.core.Table;
import volxl.core.Workers;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.numerics.OptionType;
import volxl.surface.BergomiSsvi;
import volxl.surface.FuturesSmiles;
import volxl.surface.SplineSurface;
import volxl.surface.SsviShape;
import volxl.surface.StepVarianceCurve;
import volxl.surface.VolSurface;
import volxl.surface.fit.SurfaceModel;
import volxl.surface.fit.Weights;
import volxl.testing.Chains;
import volxl.workbook.WorkbookCheck;

/** Good objects of the STABLE types, and good arguments for their entries. */
final class Samples {
  /** By a pattern of the parameter's name. Any other number is 0.25, which most accept. */
  private static final Map<String, Double> NUMBERS =
      Map.of(
          "strikes?|forwards?|spot|level|future", 100.0,
          "price", 5.0,
          "discount", 1.0,
          "rho", -0.5,
          "rate|yield|variances?|xi0|v0?|theta|w", 0.04,
          "paths", 1024.0,
          "steps|count|days|fixings|points", 32.0);

  private final List<Object> objects = new ArrayList<>();

  Samples() {
    OptionChain chain = Chains.of(new double[] {0.25, 1}, 9, (k, t) -> 0.2 - 0.1 * k);
    Smile smile = chain.smiles().get(0);
    SsviShape shape = new SsviShape(SsviShape.Kind.POWER, 1, 0.5);
    add(Options.NONE, Workers.SERIAL, LocalDate.of(2026, 1, 16), "sample", false, OptionType.CALL);
    add(
        chain,
        smile,
        smile.expiry(),
        smile.quotes().get(4),
        Table.of(List.of(new Object[] {1, 2}, new Object[] {3, 4})));
    for (SurfaceModel model : SurfaceModel.values()) {
      VolSurface surface = model.fit(chain, Weights.VEGA);
      add(surface, surface.model(), surface.forwards());
      if (surface.model() instanceof SplineSurface spline) {
        add(spline.clock(), spline.slices().get(0), new FuturesSmiles(spline));
      }
    }
    add(
        shape,
        new BergomiSsvi(StepVarianceCurve.flat(0.04), -0.5, shape),
        shape.slice(0.04, -0.5).toSvi());
    add(new Stock(100, 0.05, 0), new Dividend(0.1, 1), WorkbookCheck.on(WorkbookCheck.Host.POI));
    StableApi.TYPES.stream().filter(Class::isEnum).forEach(type -> add(type.getEnumConstants()));
    for (int round = 0; round < 3; round++) {
      StableApi.TYPES.stream().filter(type -> of(type).isEmpty()).forEach(this::make);
    }
  }

  private void add(Object... more) {
    objects.addAll(List.of(more));
  }

  /** By the first of its constructors and factories that accepts the usual arguments. */
  private void make(Class<?> type) {
    List<Executable> makers =
        StableApi.members(type).stream()
            .filter(
                member ->
                    member instanceof Constructor
                        || (member instanceof Method method
                            && Modifier.isStatic(method.getModifiers())
                            && method.getReturnType() == type
                            && !List.of(method.getParameterTypes()).contains(Workers.class)))
            .map(Executable.class::cast)
            .toList();
    for (Executable maker : makers) {
      Optional<Object[]> arguments = arguments(maker);
      if (arguments.isPresent() && type.isInstance(call(maker, null, arguments.get()))) {
        add(call(maker, null, arguments.get()));
        return;
      }
    }
  }

  /** One of each class that is of this type. */
  List<Object> of(Class<?> type) {
    List<Class<?>> seen = new ArrayList<>();
    List<Object> found = new ArrayList<>();
    for (Object object : objects) {
      if (type.isInstance(object) && !seen.contains(object.getClass())) {
        seen.add(object.getClass());
        found.add(object);
      }
    }
    return found;
  }

  /** Empty if there is no sample of some parameter's type. */
  Optional<Object[]> arguments(Executable entry) {
    Class<?> owner = entry.getDeclaringClass();
    List<Object> made = Declarations.isCanonical(entry) ? of(owner) : List.of();
    List<String> names = names(entry);
    Object[] arguments = new Object[names.size()];
    for (int index = 0; index < arguments.length; index++) {
      if (!made.isEmpty()) {
        arguments[index] = call(owner.getRecordComponents()[index].getAccessor(), made.get(0));
        continue;
      }
      Optional<?> argument = argument(entry.getGenericParameterTypes()[index], names.get(index));
      if (argument.isEmpty()) {
        return Optional.empty();
      }
      arguments[index] = argument.get();
    }
    return Optional.of(arguments);
  }

  static List<String> names(Executable entry) {
    return Declarations.isCanonical(entry)
        ? Arrays.stream(entry.getDeclaringClass().getRecordComponents())
            .map(RecordComponent::getName)
            .toList()
        : Declarations.of(entry).map(Declarations.Declaration::parameters).orElse(List.of());
  }

  private Optional<?> argument(Type type, String name) {
    double number =
        NUMBERS.entrySet().stream()
            .filter(each -> name.matches(each.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .findFirst()
            .orElse(0.25);
    if (type instanceof ParameterizedType generic) {
      return generic.getRawType() == List.class
          ? Optional.of(argument(generic.getActualTypeArguments()[0], name).stream().toList())
          : Optional.empty();
    }
    if (type == double.class || type == Double.class) {
      return Optional.of(number);
    }
    if (type == double[].class) {
      return Optional.of(new double[] {number});
    }
    if (type == int.class || type == long.class) {
      return Optional.of((int) Math.ceil(number));
    }
    return type instanceof Class<?> plain
        ? of(plain == boolean.class ? Boolean.class : plain).stream().findFirst()
        : Optional.empty();
  }

  /** What it returns, or what it throws. */
  static @Nullable Object call(
      Executable entry, @Nullable Object receiver, @Nullable Object... arguments) {
    try {
      return entry instanceof Method method
          ? method.invoke(receiver, arguments)
          : ((Constructor<?>) entry).newInstance(arguments);
    } catch (InvocationTargetException thrown) {
      return thrown.getCause();
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError(entry.toString(), failure);
    }
  }
}
