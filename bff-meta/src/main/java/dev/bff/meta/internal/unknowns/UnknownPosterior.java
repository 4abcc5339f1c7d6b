package dev.bff.meta.internal.unknowns;

import dev.bff.api.Unknown;
import dev.bff.core.internal.numerics.Roots;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The posterior of one unknown, gathered from the terms of the sums that integrated over it. */
final class UnknownPosterior {

    /** The nodes of the sums that share a substitution, an offset and a step. */
    private record Line(Substitution substitution, double offset, double step) {}

    final Unknown unknown;
    private final Map<Line, Map<Double, Double>> lines = new LinkedHashMap<>();
    private final TreeMap<Double, Double> points = new TreeMap<>();
    private double total;

    UnknownPosterior(Unknown unknown) {
        this.unknown = unknown;
    }

    /** Adds a mass for each of the terms. */
    void add(NestedMean.Terms terms, double[] masses) {
        Substitution substitution = terms.substitution();
        Map<Double, Double> gathered = substitution == null
                ? points
                : lines.computeIfAbsent(
                        new Line(substitution, terms.offset(), terms.step()), line -> new LinkedHashMap<>());
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > 0) {
                gathered.merge(substitution == null ? terms.value(i) : terms.places()[i], masses[i], Double::sum);
                total += masses[i];
            }
        }
    }

    /** Returns the posterior chance of the models that have it, on which its quantiles are conditional. */
    double chance() {
        return total;
    }

    /** Returns its value if that is the same in every model. */
    OptionalDouble fixedValue() {
        return lines.isEmpty() && points.size() == 1 ? OptionalDouble.of(points.firstKey()) : OptionalDouble.empty();
    }

    private double below(double x) {
        double sum = points.headMap(x, true).values().stream()
                .mapToDouble(mass -> mass)
                .sum();
        for (Map.Entry<Line, Map<Double, Double>> entry : lines.entrySet()) {
            Line line = entry.getKey();
            double place = line.substitution.placeOf(x - line.offset);
            for (Map.Entry<Double, Double> node : entry.getValue().entrySet()) {
                sum += node.getValue() * SincSeries.shareBelow((place - node.getKey()) / line.step);
            }
        }
        return sum / total;
    }

    /** Returns the value, as it is shown, below which this share of the posterior lies. */
    double quantile(double probability) {
        var staircase = new TreeMap<>(points);
        lines.forEach((line, masses) -> masses.forEach((place, mass) ->
                staircase.merge(line.offset + line.substitution.at(place).value(), mass, Double::sum)));
        boolean rises = unknown.shown(staircase.lastKey()) >= unknown.shown(staircase.firstKey());
        double wanted = rises ? probability : 1 - probability;
        double rough = stepAt(staircase, wanted);
        if (lines.isEmpty()
                || (points.containsKey(rough) && below(Math.nextDown(rough)) <= wanted && below(rough) >= wanted)) {
            return unknown.shown(rough);
        }
        double width = 0.1 * Math.min(stepAt(staircase, 0.9) - stepAt(staircase, 0.1), Math.abs(rough))
                + 1e-3 * (stepAt(staircase, 0.99) - stepAt(staircase, 0.01));
        return unknown.shown(
                width == 0 ? rough : Roots.ofIncreasing(x -> below(x) - wanted, rough, width, 1e-7 * width));
    }

    private double stepAt(NavigableMap<Double, Double> staircase, double probability) {
        double left = probability * total;
        for (Map.Entry<Double, Double> step : staircase.entrySet()) {
            left -= step.getValue();
            if (left <= 0) {
                return step.getKey();
            }
        }
        return staircase.lastKey();
    }
}
