package dev.bff.core.internal.priors;

import dev.bff.api.Distribution;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Peaks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The peaks and corners of a prior's density that its author did not declare. A quadrature could step over either.
 *
 * <p>The log density is sampled at distances from 2⁻¹⁰ to 2¹⁰ scales, four to an octave, about each place where a part of a
 * mixture is likely to be. Corners come from {@link Corners}. Places are given in y = (λ − location) / scale, so one look
 * serves every density of the same shape.
 *
 * @param shape the log density of y
 */
public record DensityFeatures(DoubleUnaryOperator shape, List<Peak> peaks, List<Double> corners) {
    /** A change in the log density below this may be rounding, and is no turn. */
    private static final double NOISE = 1e-9;
    /** Each peak is a cut in every integral, so a density with more is taken to be noisy. */
    private static final int MOST_PEAKS = 12;

    /** Values of y on both sides and at every distance. They are not round, so that none falls on a corner. */
    private static final double[] PROBES = {-31.7, -5.3, -1.9, -0.61, -0.013, 0.017, 0.53, 2.3, 4.7, 29.3};

    /** Looks about the location, and about λ = 0 and ±size, where the parts of a mixture are likely to be. */
    public static DensityFeatures of(Distribution.Continuous density, double size) {
        double from = standard(density, density.lower());
        double to = standard(density, density.upper());
        DoubleUnaryOperator raw = density.standardLogDensity();
        DoubleUnaryOperator shape = y -> y > from && y < to ? raw.applyAsDouble(y) : Double.NEGATIVE_INFINITY;
        var declared = new ArrayList<>(List.of(from, to));
        density.breakpoints().forEach(point -> declared.add(standard(density, point)));
        var corners = new ArrayList<Double>();
        for (int side : List.of(-1, 1)) {
            Corners.of(y -> y > 1e-9 ? shape.applyAsDouble(side * y) : Double.NEGATIVE_INFINITY).stream()
                    .map(y -> side * y)
                    .filter(y -> declared.stream().noneMatch(known -> Math.abs(known - y) <= 1e-3 * Math.abs(y)))
                    .forEach(corners::add);
        }
        return new DensityFeatures(shape, peaks(shape, centres(density, size)), corners);
    }

    private static double[] centres(Distribution.Continuous density, double size) {
        return DoubleStream.of(density.location(), 0, size, -size)
                .map(x -> standard(density, x) + 0.0)
                .distinct()
                .toArray();
    }

    private static double standard(Distribution.Continuous density, double x) {
        return (x - density.location()) / density.scale();
    }

    private static List<Peak> peaks(DoubleUnaryOperator shape, double[] centres) {
        double[] places = Arrays.stream(centres)
                .flatMap(centre -> IntStream.rangeClosed(-81, 81)
                        .mapToDouble(k -> centre + Math.signum(k) * Math.pow(2, (Math.abs(k) - 41) / 4.0)))
                .filter(y -> y != 0)
                .sorted()
                .distinct()
                .toArray();
        double[] values = Arrays.stream(places).map(shape).toArray();
        var peaks = new ArrayList<Peak>();
        for (int i : Peaks.turningDown(values, NOISE)) {
            if (peaks.size() < MOST_PEAKS && values[i] > -100 && Double.isFinite(values[i - 1] + values[i + 1])) {
                double place = Maximum.between(
                        y -> y == 0 ? values[i] : shape.applyAsDouble(y),
                        places[i - 1],
                        places[i],
                        places[i + 1],
                        1e-6 * (places[i + 1] - places[i - 1]));
                double width = width(shape, place);
                // A broad peak within one scale of the location is the one that every integral expects.
                if (Math.abs(place) > 1 || width < 0.3) {
                    peaks.add(new Peak(place, width));
                }
            }
        }
        return peaks;
    }

    /** Returns the width w that the curvature at a peak implies: the first drop that is well above rounding is step² / 2w². */
    private static double width(DoubleUnaryOperator shape, double place) {
        double top = shape.applyAsDouble(place + 1e-12);
        for (double step = 1e-7; step < 1; step *= 2) {
            double drop = top - 0.5 * (shape.applyAsDouble(place - step) + shape.applyAsDouble(place + step));
            if (drop > 1e-5) {
                return step / Math.sqrt(2 * Math.min(1, drop));
            }
        }
        return 1;
    }

    /** The shape's values at all the telling places. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Probes(double[] places, double[] values) {
        /** Tells whether a density has that shape, as far as they can show. */
        boolean fit(Distribution.Continuous density) {
            double from = standard(density, density.lower());
            double to = standard(density, density.upper());
            for (int i = 0; i < places.length; i++) {
                double theirs = places[i] > from && places[i] < to
                        ? density.standardLogDensity().applyAsDouble(places[i])
                        : Double.NEGATIVE_INFINITY;
                double allowed = 1e-13 * (10 + Math.min(Math.abs(values[i]), Math.abs(theirs)));
                if (theirs != values[i] && !(Math.abs(theirs - values[i]) <= allowed)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Returns the probes for a density that may have this shape, where λ(ω) has this size. */
    Probes probes(Distribution.Continuous density, double size) {
        DoubleStream.Builder places = DoubleStream.builder();
        Arrays.stream(PROBES).forEach(places);
        peaks.forEach(peak -> places.add(peak.location() + 0.37 * peak.width()));
        corners.forEach(corner -> places.add(corner * (1 - 1e-6)).add(corner * (1 + 1e-6)));
        places.add(standard(density, 0) + 1e-5)
                .add(standard(density, size) - 1e-5)
                .add(standard(density, -size) + 1e-5);
        double[] all = places.build().toArray();
        return new Probes(all, Arrays.stream(all).map(shape).toArray());
    }

    /** Returns the density with the findings added to what it declares. */
    public Distribution.Continuous annotate(Distribution.Continuous density) {
        if (peaks.isEmpty() && corners.isEmpty()) {
            return density;
        }
        var allPeaks = new ArrayList<>(density.peaks());
        for (Peak peak : peaks) {
            var found =
                    new Peak(density.location() + density.scale() * peak.location(), density.scale() * peak.width());
            if (density.peaks().stream()
                    .noneMatch(known -> Math.abs(known.location() - found.location()) < known.width()
                            && known.width() < 3 * found.width())) {
                allPeaks.add(found);
            }
        }
        var allCorners = new ArrayList<>(density.breakpoints());
        corners.forEach(y -> allCorners.add(density.location() + density.scale() * y));
        return density.withPeaks(allPeaks).withBreakpoints(allCorners);
    }
}
