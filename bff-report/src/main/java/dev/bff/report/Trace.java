package dev.bff.report;

import com.google.common.base.Suppliers;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Curve;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Setting;
import dev.bff.core.Summary;
import dev.bff.report.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One curve of a report: a function, its prior, and its values, each computed when first needed. */
final class Trace {
    /** A grid with fewer points than this is a table of values; its figure is drawn on a grid of its own. */
    private static final int FEWEST_DRAWN = 10;

    final String label;
    final Model model;
    final Supplier<Curve> curve;
    final Supplier<List<Point>> points;
    final Supplier<List<Point>> drawn;

    private Trace(
            String label,
            Model model,
            Supplier<Curve> curve,
            Supplier<List<Point>> points,
            Supplier<List<Point>> drawn) {
        this.label = label;
        this.model = model;
        this.curve = curve;
        this.points = points;
        this.drawn = drawn;
    }

    /** Returns traces on one grid: the given one, or else one that is wide enough for all. */
    static List<Trace> of(
            List<String> labels,
            List<Model> models,
            List<? extends BayesFactorFunction> functions,
            @Nullable Grid grid) {
        Supplier<List<Curve>> curves = lazy(() -> grid == null
                ? BayesFactorFunction.curves(functions)
                : functions.stream().map(function -> function.curve(grid)).toList());
        var traces = new ArrayList<Trace>();
        for (int i = 0; i < functions.size(); i++) {
            int index = i;
            BayesFactorFunction function = functions.get(i);
            Supplier<Curve> curve = () -> curves.get().get(index);
            Supplier<List<Point>> onCurve = () -> curve.get().points();
            // With a grid, CSV needs no summary, and the search for one costs more than the points do.
            Supplier<List<Point>> points = grid == null ? onCurve : lazy(() -> evaluate(function, grid));
            Supplier<List<Point>> drawn = grid == null || grid.size() >= FEWEST_DRAWN
                    ? onCurve
                    : lazy(() -> evaluate(function, around(grid, curves.get())));
            traces.add(new Trace(labels.get(i), models.get(i), curve, points, drawn));
        }
        return traces;
    }

    private static Grid around(Grid asked, List<Curve> curves) {
        List<Grid> grids = Stream.concat(
                        Stream.of(asked),
                        curves.stream().map(curve -> curve.summary().defaultGrid()))
                .toList();
        Grid wide = Grid.round(
                grids.stream().mapToDouble(Grid::min).min().orElseThrow(),
                grids.stream().mapToDouble(Grid::max).max().orElseThrow());
        return Grid.of(DoubleStream.concat(Arrays.stream(wide.values()), Arrays.stream(asked.values()))
                .sorted()
                .distinct()
                .toArray());
    }

    static List<Point> evaluate(BayesFactorFunction function, Grid grid) {
        double[] omegas = grid.values();
        double[] values = function.logBf10(grid);
        return IntStream.range(0, omegas.length)
                .mapToObj(i -> new Point(omegas[i], values[i]))
                .toList();
    }

    static <T> Supplier<T> lazy(Supplier<T> computation) {
        return Suppliers.memoize(computation::get);
    }

    Summary summary() {
        return curve.get().summary();
    }

    /** Returns the effects at which it is drawn: ascending, and no more than a figure can show. */
    Grid drawnGrid() {
        return Grid.of(shown().stream().mapToDouble(Point::omega).toArray());
    }

    List<Point> shown() {
        List<Point> sorted = drawn.get().stream()
                .sorted(Comparator.comparingDouble(Point::omega))
                .toList();
        int stride = 1 + (sorted.size() - 1) / 401;
        return IntStream.range(0, sorted.size())
                .filter(i -> i % stride == 0 || i == sorted.size() - 1)
                .mapToObj(sorted::get)
                .toList();
    }

    /** Returns its line, with the maximum as a vertex so that a sharp peak is not cut off. */
    Series series(String prefix, Series.Kind kind, int style) {
        var vertices = new ArrayList<>(shown());
        Point top = summary().maximum();
        if (top.omega() > vertices.get(0).omega()
                && top.omega() < vertices.get(vertices.size() - 1).omega()) {
            vertices.add(top);
        }
        return Series.of(prefix + label, kind, style, vertices, Point::omega, Point::logBf10);
    }

    Fields fields() {
        return Fields.of("label", label)
                .with(Setting.PRIOR, model.prior().id())
                .with("parameters", Fields.priorParameters(model))
                .with(Setting.PLACED_BY, model.isPlacedByMedian() ? "median" : "rule")
                .with("effect_unit", model.effectScale().unit())
                .with("maximum", Fields.point(summary().maximum()))
                .with(
                        "crossings",
                        summary().crossings().stream()
                                .map(point -> Fields.point(point).map())
                                .toList())
                .with(
                        "points",
                        curve.get().points().stream()
                                .map(point -> Fields.point(point).map())
                                .toList());
    }
}
