package dev.bff.core.integrate;

import dev.bff.api.BuiltIn;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Adaptive Gauss–Kronrod quadrature with 15 points. It splits the panel with the largest error until the total is
 * small enough.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class GaussKronrodIntegrator implements Integrator, BuiltIn {
    /** It only ends the work on an integrand too noisy to converge, whose error is then reported as it is. */
    private static final int MOST_PANELS = 3000;

    private record Panel(double from, double to, double value, double error) {}

    @Override
    public String id() {
        return "gauss-kronrod";
    }

    @Override
    public String description() {
        return "Adaptive Gauss–Kronrod quadrature, each ω on its own";
    }

    @Override
    public Integral integrate(Integrand integrand, double tolerance) {
        return CountedFunction.sumOverWindows(
                integrand, tolerance, (f, window) -> adapt(f, window, edges(window, integrand.peaks()), tolerance));
    }

    /** Returns panel edges that widen away from each peak, so that no peak can hide between nodes. */
    private static NavigableSet<Double> edges(Window window, List<Peak> peaks) {
        var edges = new TreeSet<>(List.of(window.from(), window.to()));
        for (Peak peak : peaks) {
            edges.add(peak.location());
            for (double reach = 2 * peak.width(); reach < window.to() - window.from(); reach *= 2) {
                edges.add(peak.location() - reach);
                edges.add(peak.location() + reach);
            }
        }
        edges.removeIf(edge -> edge < window.from() || edge > window.to());
        return edges;
    }

    private static Integral adapt(DoubleUnaryOperator f, Window window, NavigableSet<Double> edges, double tolerance) {
        var panels =
                new PriorityQueue<>(Comparator.comparingDouble(Panel::error).reversed());
        double from = edges.first();
        for (double to : edges.tailSet(from, false)) {
            panels.add(panel(f, window.top(), from, to));
            from = to;
        }
        while (true) {
            double value = 0;
            double error = 0;
            for (Panel panel : panels) {
                value += panel.value;
                error += panel.error;
            }
            double logValue = window.top() + Math.log(value);
            double target = Math.max(0.25 * tolerance * Math.max(1, Math.abs(logValue)), window.unavoidableError(0));
            if (error <= target * value || panels.size() >= MOST_PANELS) {
                return new Integral(logValue, error / value, 0);
            }
            for (int split = panels.size() / 16; split >= 0; split--) {
                Panel worst = panels.remove();
                double middle = 0.5 * (worst.from + worst.to);
                panels.add(panel(f, window.top(), worst.from, middle));
                panels.add(panel(f, window.top(), middle, worst.to));
            }
        }
    }

    private static Panel panel(DoubleUnaryOperator f, double top, double from, double to) {
        double middle = 0.5 * (from + to);
        double half = 0.5 * (to - from);
        double kronrod = 0;
        double gauss = 0;
        for (int i = 0; i < KronrodRule.NODES.length; i++) {
            double value = Math.exp(f.applyAsDouble(middle + half * KronrodRule.NODES[i]) - top);
            kronrod += KronrodRule.KRONROD[i] * value;
            gauss += KronrodRule.GAUSS[i] * value;
        }
        return new Panel(from, to, kronrod * half, Math.abs(kronrod - gauss) * half);
    }
}
