package dev.bff.core;

import dev.bff.api.Integral;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A Bayes factor function on a grid, with its summary. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Curve {
    private final List<Point> points;
    private final Summary summary;
    private final double largestError;

    Curve(double[] omegas, Integral[] integrals, Function<List<Point>, Summary> summarize) {
        points = IntStream.range(0, omegas.length)
                .mapToObj(i -> new Point(omegas[i], integrals[i].logValue()))
                .toList();
        summary = summarize.apply(points);
        largestError =
                Arrays.stream(integrals).mapToDouble(Integral::error).max().orElse(0);
    }

    /** Returns the points, in the grid's order. */
    public List<Point> points() {
        return points;
    }

    /** Returns the maximum and the crossings, which are found apart from the grid and do not depend on it. */
    public Summary summary() {
        return summary;
    }

    /** Returns the largest estimated integration error in any point's log BF10. */
    public double largestError() {
        return largestError;
    }

    @Override
    public String toString() {
        return "Curve[" + points.size() + " points, " + summary + "]";
    }
}
